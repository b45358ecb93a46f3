# ---- Boundaries that are worked out during the trial -----------------------------------------------------------------

# The part of `level` that is spent by each of these looks, at the fractions t.
spent_by <- function(level, spending, looks, t) {
  t <- pmin(t, 1)
  spent <- switch(spending$by,
    "obrien-fleming" = 2 * pnorm(qnorm(level / 2) / sqrt(t)),
    "pocock" = level * log(1 + (exp(1) - 1) * t),
    "linear" = level * t,
    "hwang-shih-decani" = level * expm1(-spending$gamma * t) / expm1(-spending$gamma),
    "none" = 0 * t,
    "shares" = level * spending$shares[looks]
  )
  spent[!spending$can_claim[looks]] <- 0
  spent[looks == length(spending$can_claim)] <- level
  cummax(spent)
}

# Rounded to two decimals, and at least 0.01 above the last of the fractions `before`.
observed_fraction <- function(before, share) max(max(0, before) + 0.01, floor(100 * share + 0.5) / 100)

# Under the null, the scores z * sqrt(t) of the trials that go on after looks with the information t, on Simpson's grid.
still_running <- remembered(function(t, spent, futility) {
  k <- length(t)
  if (k == 0) return(list(score = 0, mass = 1, t = 0, spent = 0))
  before <- still_running(t[-k], spent[-k], futility[-k])
  low <- max(futility[k], -6)
  high <- max(low, min(last_boundary(t, spent, futility), 8))
  score <- seq(low, high, length.out = 241) * sqrt(t[k])
  simpson <- c(1, rep(c(4, 2), 119), 4, 1) * (score[2] - score[1]) / 3
  density <- dnorm(outer(score, before$score, "-"), sd = sqrt(t[k] - before$t)) %*% before$mass
  list(score = score, mass = simpson * drop(density), t = t[k], spent = spent[k])
})

# The efficacy boundary of the last of these looks. `futility` has the boundaries that bind, and else -Inf.
last_boundary <- remembered(function(t, spent, futility) {
  k <- length(t)
  before <- still_running(t[-k], spent[-k], futility[-k])
  share <- spent[k] - before$spent
  excess <- function(z) sum(before$mass * pnorm(before$score, z * sqrt(t[k]), sqrt(t[k] - before$t))) - share
  if (share <= 0) Inf else if (excess(-8) < 0) -Inf else uniroot(excess, c(-8, 40), tol = 1e-9)$root
})
