# ---- The working model: nobody benefits, or exactly one population does ----------------------------------------------

# By subgroup: the log likelihood ratio of the smallest relevant effect against none.
evidence <- function(look, endpoint) {
  s <- strata(look, endpoint)
  if (sum(s[, "V"]) <= 0) return(numeric(length(everyone)))
  model <- design$model[[endpoint]]
  v <- model$planned_variance
  scale <- if (is.null(v)) 1 else v * sum(s[, "V"]) / sum(s[, "h"] * v)
  (model$delta * s[, "U"] - model$delta^2 * s[, "h"] / 2) / scale
}

# Of each population against nobody. The full population is the last. Without a look, they are the prior.
log_odds <- function(look, full_prior, early_weight = 0) {
  others <- length(design$model$populations) - 1
  prior <- if (others == 0) 1 else c(rep((1 - full_prior) / others, others), full_prior)
  if (is.null(look)) return(log(prior))
  by_subgroup <- evidence(look, "main") + if (early_weight > 0) early_weight * evidence(look, "early") else 0
  log(prior) + vapply(design$model$populations, function(groups) sum(by_subgroup[groups]), 0)
}

log_of_sum <- function(logs) max(logs) + log(sum(exp(logs - max(logs))))

# That all of these subgroups benefit, or just these, given that somebody does.
chance_of_benefit <- function(groups, log_odds, alone = FALSE) {
  counts <- vapply(design$model$populations, function(population) {
    all(groups %in% population) && (!alone || length(population) == length(groups))
  }, TRUE)
  sum(exp(log_odds[counts] - log_of_sum(log_odds)))
}
