# ---- A time to an event ----------------------------------------------------------------------------------------------

# U is the expected minus the observed events under treatment. V and K are hypergeometric, which allows for tied times.
log_rank <- function(time, treated, event, endpoint) {
  latest_first <- order(time, decreasing = TRUE, method = "radix")
  time <- time[latest_first]
  treated <- treated[latest_first]
  event <- event[latest_first]
  n <- which(c(time[-1] != time[-length(time)], TRUE)) # at risk at each distinct time
  p <- cumsum(treated)[n] / n
  so_far <- cumsum(event)[n]
  d <- so_far - c(0, so_far[-length(n)])
  variance <- d * p * (1 - p) * (n - d) / (n - 1 + (n == 1))
  skew <- variance * (2 * p - 1) * (n - 2 * d) / (n - 2 + (n == 2))
  c(U = sum(d * p) - sum(event & treated), V = sum(variance), h = sum(variance), K = sum(skew))
}

# The cumulative hazard of one arm of one subgroup, and its inverse. In each period after entry, the controls who are
# not cured have the Weibull hazard of that period's median. Treatment multiplies the hazard of the whole arm.
hazard_of <- function(truth, j, treated, shape) {
  clock <- truth$from_month^shape
  rate <- log(2) / truth$medians[j, ]^shape
  ratio <- if (treated) truth$ratios[j, ] else rep(1, length(clock))
  cured <- truth$cured[j]
  with_cured <- function(H) if (cured > 0) -log(cured + (1 - cured) * exp(-H)) else H
  without_cured <- function(H) if (cured > 0) -log(pmax(0, exp(-H) - cured) / (1 - cured)) else H
  # At the start of each period:
  earlier <- seq_len(length(clock) - 1)
  uncured <- cumsum(c(0, rate[earlier] * (clock[-1] - clock[earlier])))
  control <- with_cured(uncured)
  own <- cumsum(c(0, ratio[earlier] * (control[-1] - control[earlier])))
  list(
    by_month = function(month) {
      k <- findInterval(month, truth$from_month)
      own[k] + ratio[k] * (with_cured(uncured[k] + rate[k] * (month^shape - clock[k])) - control[k])
    },
    month_of = function(H) {
      k <- findInterval(H, own)
      further <- without_cured(control[k] + (H - own[k]) / ratio[k]) - uncured[k]
      (clock[k] + abs(further) / rate[k])^(1 / shape)
    },
    share_of_events = exp(-uncured) - c(exp(-uncured[-1]), 0)
  )
}

# Calls `f` for each arm of each subgroup, with the numbers of its patients, and puts the results in their places.
by_arm <- function(group, treated, f) {
  result <- numeric(length(group))
  for (j in unique(group)) {
    for (arm in c(FALSE, TRUE)) {
      own <- which(group == j & treated == arm)
      result[own] <- f(own, j, arm)
    }
  }
  result
}

endpoint_types$survival <- list(
  compare = log_rank,
  # The event comes when the cumulative hazard reaches x.
  draw = function(group, treated, truth, endpoint, x = rexp(length(group))) {
    by_arm(group, treated, function(own, j, arm) hazard_of(truth, j, arm, endpoint$shape)$month_of(x[own]))
  },
  # Minus the log hazard ratio, averaged over the control arm's events.
  benefit = function(truth, origins, endpoint) {
    origins %*% sapply(everyone, function(j) {
      -sum(hazard_of(truth, j, FALSE, endpoint$shape)$share_of_events * log(truth$ratios[j, ]))
    })
  }
)
