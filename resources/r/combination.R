# ---- The decision: claim, or select the populations that go on -------------------------------------------------------

start_trial <- function() new_trial(selected = seq_along(candidates), test = new_closed_test())

bonferroni <- function(members, p) {
  smallest <- rep(1, nrow(members))
  for (i in order(p, decreasing = TRUE)) smallest[members[, i]] <- p[i]
  pmin(1, rowSums(members) * smallest)
}

select_populations <- function(trial, look) {
  estimate <- vapply(candidates, estimate_of, 0, strata(look))
  estimate[is.nan(estimate)] <- 0
  left <- Filter(function(i) {
    groups <- candidates[[i]]
    !is_futile(groups, look) && !ruled("close", look, groups) && estimate[i] > design$threshold + tie
  }, trial$selected)
  left <- left[estimate[left] >= max(-Inf, estimate[left]) - design$within_of_best - tie]
  trial$drew_lots <- design$selects_one && length(left) > 1
  trial$selected <- if (trial$drew_lots) sample(left, 1) else left
  trial
}

decide <- function(trial, look) {
  p <- stage_p_values(candidates[trial$selected], look)
  q_of <- function(members) {
    if (design$intersection == "simes") weighted_simes(members, p, rep(1, length(p))) else bonferroni(members, p)
  }
  test <- trial$test <- add_stage(trial$test, trial$selected, q_of, look)
  for (i in rejected_populations(test)) trial <- claim(trial, candidates[[i]])
  if (length(trial$claims) > 0 || look$last) return(end_trial(trial, look))

  lost <- !test$rejected & test$Z == -Inf
  hopeless <- all(colSums(intersections[lost, trial$selected, drop = FALSE]) > 0)
  if (hopeless || ruled("stop", look)) return(end_trial(trial, look))
  trial <- select_populations(trial, look)
  trial$open <- union_of(candidates[trial$selected])
  if (length(trial$open) == 0) end_trial(trial, look) else trial
}
