# The size that a rule asks for, in events of the open subgroups or else in outcomes due, and the patients with it.
size_by_rule <- function(rule, trial, look, seen, planned) {
  cap <- c(if (is_survival("main")) rule$events else rule$patients, planned)[1]
  most_patients <- c(rule$patients, design$planned_patients)[1]
  if (is.null(rule$power)) return(list(size = cap, patients = most_patients))

  z <- z_of(trial$open, strata(look))
  n <- sum(strata(look)[trial$open, "count"])
  t <- design$looks[look$number]
  shortfall <- (tail(design$efficacy, 1) - z * sqrt(t)) / sqrt(1 - t) + qnorm(rule$power)
  needed <- if (z <= 0) Inf else n * (max(0, shortfall) / z)^2
  size <- max(planned, min(cap, planned + rule$step * ceiling((seen + needed - planned) / rule$step)))
  share <- if (size > planned) (size - planned) / (cap - planned) else 0
  more_patients <- floor(share * (most_patients - design$planned_patients) + 0.5)
  list(size = size, patients = design$planned_patients + more_patients)
}

# The size is reassessed after the selection, by the first such rule that applies. The weights stay as planned.
decide_at_present_size <- decide
decide <- function(trial, look) {
  trial <- decide_at_present_size(trial, look)
  rule <- if (is.na(trial$ending)) first_rule("reassess", look, trial$open)
  if (is.null(rule)) return(trial)

  survival <- is_survival("main")
  # `look$enrolled` has each patient's subgroup. Those of closed ones have used up places, due or not.
  seen <- sum(strata(look)[trial$open, "count"]) + if (survival) 0 else sum(!look$enrolled %in% trial$open)
  later <- tail(design$sizes, 1) - design$sizes[look$number]
  asked <- size_by_rule(rule, trial, look, seen, if (survival) seen + later else design$planned_patients)
  size <- max(asked$size, seen + ceiling(later / 4))
  # Enrolment that is complete is not opened again.
  if (length(look$enrolled) < trial$patients) {
    trial$patients <- max(length(look$enrolled), min(design$max_patients, if (survival) asked$patients else size))
  }
  if (survival) trial$events <- size
  trial$reassessed_at <- look$number
  trial
}
