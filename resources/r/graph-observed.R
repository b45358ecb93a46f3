# Each hypothesis has its own looks, and keeps the z of its latest. The next look made takes the place of one left out.
read_z <- function(trial, look) {
  for (i in all_hypotheses) {
    one <- hypotheses[[i]]
    made <- trial$made[[i]]
    own <- sum(one$looks <= look$number)
    if (own == max(0, made$looks)) next
    data <- strata_of(one, look)
    t <- observed_fraction(made$t, sum(data[one$groups, "count"]) / one$planned_count)
    trial$made[[i]] <- list(looks = c(made$looks, own), t = c(made$t, t))
    trial$z[i] <- z_of(one$groups, data)
  }
  trial
}

# That of a group sequential test at the hypothesis's share of alpha, and at the information observed.
boundary_at <- function(i, level, trial, look) {
  made <- trial$made[[i]]
  if (length(made) == 0) return(Inf)
  spent <- spent_by(level, hypotheses[[i]]$spending, made$looks, pmin(made$t, 0.99))
  last_boundary(made$t, spent, rep(-Inf, length(spent)))
}
