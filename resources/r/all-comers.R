# ---- The decision: one test of the full population -------------------------------------------------------------------

start_trial <- function() new_trial(looks = c(), t = c())

decide <- function(trial, look) {
  k <- look$number
  observed <- switch(design$boundaries_at,
    "planned" = FALSE, "planned, unless cut short" = look$cut_short, "observed" = TRUE
  )
  share <- sum(strata(look)[, "count"]) / design$planned_total
  trial$looks <- c(trial$looks, k)
  trial$t <- c(trial$t, if (observed) observed_fraction(trial$t, share) else design$looks[k])
  trial$boundary <- design$efficacy[k]
  if (observed) {
    spent <- spent_by(study$alpha, design$spending, trial$looks, pmin(trial$t, 0.99))
    trial$boundary <- last_boundary(trial$t, spent, design$binding_futility[trial$looks])
  }
  trial$z <- z_of(everyone, strata(look))
  if (trial$z > trial$boundary) return(end_trial(claim(trial, everyone), look))
  if (look$last || is_futile(everyone, look) || ruled("stop", look)) end_trial(trial, look) else trial
}

tests_made <- function(trial, look) {
  list(population = population_name(everyone), t = tail(trial$t, 1), z = trial$z, boundary = trial$boundary)
}
