# ---- The decision: the posterior steers, and the closed test claims --------------------------------------------------

start_trial <- function() new_trial(test = new_closed_test())

size <- round(sapply(candidates, function(groups) sum(study$prevalence[groups])), 9)

lying_within <- function(groups) which(vapply(candidates, function(population) all(population %in% groups), TRUE))

# A tie goes to the first listed.
first_best <- function(among, score) among[score[among] >= max(-Inf, score[among]) - tie][1]

# A bound on the weighted Simes p-value of every intersection that holds each population.
simes_bound <- function(p, g) pmin(max(p), p * (1 + drop(outer(p, p, "<") %*% g) / g))

decide <- function(trial, look) {
  open <- lying_within(trial$open)
  before <- log_odds(look$before, design$full_prior)[open]
  g <- pmax(exp(before - max(before))^design$focus, 1e-100)
  p <- stage_p_values(candidates[open], look)
  q_of <- function(members) if (design$lists_intersections) weighted_simes(members, p, g) else simes_bound(p, g)
  trial$test <- add_stage(trial$test, open, q_of, look)
  rejected <- rejected_populations(trial$test)

  odds <- log_odds(look, design$full_prior)
  likely <- Filter(function(j) chance_of_benefit(j, odds) > design$keep_above, trial$open)
  kept <- c(candidates[[first_best(open, odds)]], likely)
  selected <- first_best(Filter(function(i) all(kept %in% candidates[[i]]), open), -size)

  if (look$last) {
    inside <- intersect(rejected, lying_within(candidates[[selected]]))
    claimed <- first_best(if (length(inside) > 0) inside else rejected, size)
    return(end_trial(if (is.na(claimed)) trial else claim(trial, candidates[[claimed]]), look))
  }
  if (selected %in% rejected) return(end_trial(claim(trial, candidates[[selected]]), look))
  if (log_of_sum(odds) < design$least_log_odds[look$number] || ruled("stop", look)) return(end_trial(trial, look))
  trial$open <- candidates[[selected]]
  trial
}
