# ---- A binary outcome ------------------------------------------------------------------------------------------------

treated_rate <- function(truth, endpoint) {
  rate <- truth$control
  switch(endpoint$effect_scale,
    "difference" = rate + truth$effects,
    "risk-ratio" = rate * truth$effects,
    "odds-ratio" = rate * truth$effects / (1 - rate + rate * truth$effects)
  )
}

endpoint_types$binary <- list(
  # Cochran-Mantel-Haenszel
  compare = function(value, treated, event, endpoint) {
    n <- length(value)
    h <- sum(treated) / n * sum(!treated)
    p <- sum(value) / n
    difference <- sum(value[treated]) / sum(treated) - sum(value[!treated]) / sum(!treated)
    c(U = h * endpoint$sign * difference, V = h * p * (1 - p) * n / (n - 1), h = h)
  },
  draw = function(group, treated, truth, endpoint) {
    rate <- ifelse(treated, treated_rate(truth, endpoint)[group], truth$control[group])
    as.numeric(runif(length(group)) < rate)
  },
  benefit = function(truth, origins, endpoint) {
    origins %*% (endpoint$sign * (treated_rate(truth, endpoint) - truth$control))
  }
)
