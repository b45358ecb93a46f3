# That of a group sequential test at the hypothesis's share of alpha, and at its planned information.
boundary_at <- function(i, level, trial, look) {
  looks <- seq_len(look$number)
  information <- hypotheses[[i]]$information
  spent <- spent_by(level, design$spending, looks, design$looks[looks])
  last_boundary(information[looks] / max(information), spent, rep(-Inf, length(looks)))
}
