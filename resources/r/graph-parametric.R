# The highest of a hypothesis's boundaries in those intersections of hypotheses left that no other member rejects.
boundary_of <- function(i, left, trial, look) {
  highest <- -Inf
  for (intersection in design$intersections) {
    members <- intersection$members
    if (!i %in% members || !all(members %in% left)) next
    boundaries <- intersection$boundaries[, look$number]
    by_another <- trial$z[members] > boundaries & !members %in% c(i, trial$closed)
    if (!any(by_another)) highest <- max(highest, boundaries[members == i])
  }
  highest
}

reject <- function(trial, look) {
  in_reach <- setdiff(trial$left[pnorm(-trial$z[trial$left]) < study$alpha], trial$closed)
  passing <- Filter(function(i) trial$z[i] > boundary_of(i, trial$left, trial, look), in_reach)
  trial$left <- setdiff(trial$left, passing)
  trial
}
