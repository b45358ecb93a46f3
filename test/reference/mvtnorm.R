# Writes test/reference/mvtnorm.json: crossing chances and parametric nominal levels, by the package mvtnorm.
# Run from the project's folder: Rscript test/reference/mvtnorm.R
library(mvtnorm)
set.seed(1)

# Of the z of each population (a list of subgroups) at each look, the populations varying fastest.
correlation <- function(shares, populations, looks) {
  member <- t(sapply(populations, function(set) seq_along(shares) %in% set)) * 1
  cov2cor(kronecker(outer(looks, looks, pmin), member %*% diag(shares) %*% t(member)))
}

# The chance that a variable after the first `from` is the first to be above its limit.
crossing <- function(corr, limits, from, points = 2e5) {
  sum(sapply((from + 1):length(limits), function(i) {
    if (i == 1) return(pnorm(limits[1], lower.tail = FALSE))
    pmvnorm(
      lower = c(rep(-Inf, i - 1), limits[i]), upper = c(limits[1:(i - 1)], Inf), corr = corr[1:i, 1:i],
      algorithm = GenzBretz(maxpts = points, abseps = 0, releps = 2e-5)
    )
  }))
}

chance <- function(name, shares, populations, looks, last) {
  corr <- correlation(shares, populations, looks)
  limits <- as.vector(outer(last, sqrt(looks), "/"))
  from <- length(limits) - length(populations)
  list(name = name, correlation = corr, limits = limits, from = from, chance = crossing(corr, limits, from))
}

nested <- function(count) lapply(1:count, seq_len)
chances <- list(
  chance("two nested populations", c(0.3, 0.7), nested(2), 1, c(2.1, 2.4)),
  chance("two that nearly coincide", c(0.98, 0.02), nested(2), c(0.5, 1), c(2, 2.1)),
  chance("far out in the tail", c(0.35, 0.35, 0.3), nested(3), 1, c(5, 5.2, 4.9)),
  chance("two halves and their union", c(0.4, 0.6), list(1, 2, 1:2), c(0.5, 1), c(2.3, 2.5, 2.2)),
  chance("a union before its halves", c(0.3, 0.3, 0.4), list(1:2, 1, 2, 1:3), c(0.6, 1), c(2.2, 2.5, 2.4, 2.3)),
  chance("crossed markers", c(0.2, 0.2, 0.5, 0.1), list(c(1, 3), 2:3, 3, 1:4), c(0.4, 0.7, 1), c(2.3, 2.3, 2.6, 2.2)),
  chance("six nested at five looks", rep(1 / 6, 6), nested(6), 1:5 / 5, rep(2.45, 6))
)

levels <- function(shares, sds, weights, looks, spending, spent) {
  size <- length(shares)
  corr <- correlation(shares * sds^2, nested(size), looks)
  steps <- diff(c(0, spent(0.025 * sum(weights), looks)))
  found <- c()
  for (look in seq_along(looks)) {
    excess <- function(level) {
      limits <- qnorm(c(found, weights * exp(level)), lower.tail = FALSE)
      log(crossing(corr, limits, length(found), 5e4) / steps[look])
    }
    found <- c(found, weights * exp(uniroot(excess, log(steps[look] * c(0.9, 20)), tol = 1e-5)$root))
  }
  list(shares = shares, sds = sds, weights = weights, looks = I(looks), spending = spending, levels = matrix(found, size))
}

obrien <- function(alpha, t) 2 * pnorm(qnorm(1 - alpha / 2) / sqrt(t), lower.tail = FALSE)
pocock <- function(alpha, t) alpha * log(1 + (exp(1) - 1) * t)
jsonlite::write_json(
  list(
    version = as.character(packageVersion("mvtnorm")),
    chances = chances,
    designs = list(
      levels(c(0.35, 0.35, 0.3), c(1, 1, 1), c(0.5, 0.3, 0.2), c(0.4, 0.7, 1), "obrien-fleming", obrien),
      levels(c(0.2, 0.8), c(2, 1), c(0.2, 0.6), c(0.3, 1), "pocock", pocock),
      levels(rep(0.2, 5), rep(1, 5), rep(0.2, 5), 1, "pocock", pocock)
    )
  ),
  "test/reference/mvtnorm.json", auto_unbox = TRUE, digits = I(13)
)
