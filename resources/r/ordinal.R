# ---- An ordinal outcome: its value is the number of its category, and 1 is the best ----------------------------------

# Of each category or a better one, with a row for each subgroup. Treatment multiplies the odds.
cumulative_shares <- function(truth, treated) {
  better <- pmin(t(apply(truth$shares / rowSums(truth$shares), 1, cumsum)), 1)
  ratio <- if (treated) truth$effects else 1
  better * ratio / (1 - better + better * ratio)
}

# At each cut between two neighbouring categories: the pairs with the treated patient on its better side and the control
# on its worse (A), and the reverse (B), weighted by the patients of those two categories.
pairs_across_cuts <- function(treated, control) {
  cuts <- seq_len(length(treated) - 1)
  weight <- (treated + control)[cuts] + (treated + control)[cuts + 1]
  across <- function(better, worse) sum(weight * cumsum(better)[cuts] * (sum(worse) - cumsum(worse)[cuts]))
  c(A = across(treated, control), B = across(control, treated))
}

# Van Elteren
compare_ranks <- function(value, treated, categories) {
  n <- as.numeric(length(value))
  m <- tabulate(value, categories)
  if (max(m) == n) return(c(U = 0, V = 0, h = 0))
  a <- as.numeric(tabulate(value[treated], categories))
  pairs <- pairs_across_cuts(a, m - a) / (n * (n + 1))
  A <- pairs[["A"]] + 1 / 12
  B <- pairs[["B"]] + 1 / 12
  V <- sum(a) * sum(m - a) * (n^3 - sum(m^3)) / (3 * n * (n - 1) * (n + 1)^2)
  c(U = A - B, V = V, h = if (A == B) A else (A - B) / log(A / B))
}

endpoint_types$ordinal <- list(
  compare = function(value, treated, event, endpoint) {
    if (is.null(endpoint$utilities)) return(compare_ranks(value, treated, length(endpoint$categories)))
    utility <- endpoint$utilities[value]
    h <- sum(treated) / length(value) * sum(!treated)
    c(U = h * (mean(utility[treated]) - mean(utility[!treated])), V = h * var(utility), h = h)
  },
  draw = function(group, treated, truth, endpoint) {
    shares <- rbind(cumulative_shares(truth, FALSE), cumulative_shares(truth, TRUE))
    own <- shares[group + treated * length(everyone), -ncol(shares), drop = FALSE]
    1 + rowSums(runif(length(group)) > own)
  },
  # The difference in mean utility, or else the chance that a treated patient fares better less the chance of worse.
  benefit = function(truth, origins, endpoint) {
    control <- origins %*% cumulative_shares(truth, FALSE)
    treated <- origins %*% cumulative_shares(truth, TRUE)
    sapply(everyone, function(j) {
      a <- diff(c(0, treated[j, ]))
      b <- diff(c(0, control[j, ]))
      if (is.null(endpoint$utilities)) sum(b * treated[j, ] - a * control[j, ]) else sum((a - b) * endpoint$utilities)
    })
  }
)
