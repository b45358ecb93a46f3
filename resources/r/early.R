# ---- Simulating an early endpoint beside survival --------------------------------------------------------------------

# Two exponential variables for each patient, joined by Gumbel's copula: they share a positive stable frailty.
gumbel_pairs <- function(n, theta) {
  a <- 1 / theta
  angle <- runif(n, 0, pi)
  frailty <- sin(a * angle)^a / sin(angle) * (sin((1 - a) * angle) / rexp(n))^(1 - a) # to the power a
  list(x = rexp(n)^a / frailty, y = rexp(n)^a / frailty)
}

# With H the cumulative hazard of progression-free survival and M that of the main event, progression comes when
# H^theta - M^theta reaches y^theta. The earlier of the two events then has exactly H.
progression_free <- function(H, M, pair, theta, main_time, shape, proportional) {
  excess <- function(month) H$by_month(month)^theta - M$by_month(month)^theta
  if (proportional) return(pmin(main_time, (pair$y^theta / max(0, excess(1)))^(1 / (theta * shape))))
  low <- 0 * main_time
  high <- pmin(main_time, H$month_of((pair$x^theta + pair$y^theta)^(1 / theta)))
  for (halving in 1:30) {
    middle <- (low + high) / 2
    reached <- excess(middle) >= pair$y^theta
    high[reached] <- middle[reached]
    low[!reached] <- middle[!reached]
  }
  high
}

draw_two_endpoints <- function(group, treated, scenario) {
  theta <- 1 / (1 - scenario$tau)
  pair <- gumbel_pairs(length(group), theta)
  main <- endpoint_types$survival$draw(group, treated, scenario$main, study$endpoints$main, pair$x)
  if (!is_survival("early")) {
    rate <- scenario$early$control[group] + treated * scenario$early$effects[group]
    return(list(main = main, early = as.numeric(exp(-pair$y) < rate))) # those with the largest y respond
  }
  shape <- study$endpoints$main$shape
  proportional <- length(scenario$main$from_month) == 1 && all(scenario$main$cured == 0)
  early <- by_arm(group, treated, function(own, j, arm) {
    H <- hazard_of(scenario$early, j, arm, shape)
    M <- hazard_of(scenario$main, j, arm, shape)
    progression_free(H, M, rows(pair, own), theta, main[own], shape, proportional)
  })
  list(main = main, early = early)
}
