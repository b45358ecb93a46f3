# ---- The closed combination test -------------------------------------------------------------------------------------

candidates <- design$populations

# A row for each intersection that is tested, which says whether it holds each population.
intersections <- if (design$lists_intersections) {
  unname(as.matrix(expand.grid(rep(list(c(FALSE, TRUE)), length(candidates)))))[-1, , drop = FALSE]
} else {
  diag(length(candidates)) == 1
}

new_closed_test <- function() {
  list(score = numeric(nrow(intersections)), rejected = logical(nrow(intersections)))
}

stage_p_values <- function(populations, look) {
  pmax(pnorm(-vapply(populations, z_of, 0, stage_strata(look))), 1e-300)
}

# Of each row of `members`, whose columns have the p-values p and the weights g.
weighted_simes <- function(members, p, g) {
  total <- drop(members %*% g)
  so_far <- 0
  q <- rep(1, nrow(members))
  for (i in order(p)) {
    holds <- members[, i]
    so_far <- so_far + holds * g[i]
    q[holds] <- pmin(q, p[i] * total / so_far)[holds]
  }
  q
}

# Adds a stage to the inverse normal combination. `q_of` gives the p-values of intersections, from their open members.
add_stage <- function(test, open, q_of, look) {
  tested <- rowSums(intersections[, open, drop = FALSE]) > 0
  q <- q_of(intersections[tested, open, drop = FALSE])
  test$score[tested] <- test$score[tested] + sqrt(look$weight) * qnorm(q, lower.tail = FALSE)
  test$Z <- test$score / sqrt(design$looks[look$number])
  test$rejected <- test$rejected | (tested & test$Z > design$efficacy[look$number])
  test$open <- open
  test
}

# The open populations all of whose intersections are rejected.
rejected_populations <- function(test) Filter(function(i) all(test$rejected[intersections[, i]]), test$open)

tests_made <- function(trial, look) {
  open <- trial$test$open
  list(
    population = sapply(candidates[open], population_name),
    stage_p = stage_p_values(candidates[open], look),
    least_Z_of_its_intersections = sapply(open, function(i) min(trial$test$Z[intersections[, i]])),
    boundary = rep(design$efficacy[look$number], length(open)),
    rejected = open %in% rejected_populations(trial$test)
  )
}
