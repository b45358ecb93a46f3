# Each z is from all data so far or, if the looks are timed, from its stages weighted by their planned information.
read_z <- function(trial, look) {
  stage <- if (design$combines_stages) stage_strata(look)
  for (i in all_hypotheses) {
    one <- hypotheses[[i]]
    if (design$combines_stages) {
      now <- one$information[look$number]
      before <- sum(one$information[look$before$number])
      score <- if (before > 0) trial$z[i] * sqrt(before) else 0
      trial$z[i] <- (score + sqrt(now - before) * z_of(one$groups, stage)) / sqrt(now)
    } else {
      trial$z[i] <- z_of(one$groups, strata_of(one, look))
    }
  }
  trial
}
