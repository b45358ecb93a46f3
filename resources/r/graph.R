# ---- The decision: a graph of hypotheses (Maurer and Bretz, 2013) ----------------------------------------------------

hypotheses <- design$hypotheses
all_hypotheses <- seq_along(hypotheses)

# Hypotheses are `left` until they are rejected, and `claimed` once no rule holds them back.
start_trial <- function() {
  new_trial(
    left = all_hypotheses, closed = c(), claimed = c(), open_intakes = seq_along(design$intakes),
    z = rep(-Inf, length(hypotheses)), made = lapply(hypotheses, function(hypothesis) list())
  )
}

# The weights once all other hypotheses are taken out of the graph.
weights_of <- remembered(function(left) {
  w <- design$weights
  g <- design$transitions
  for (r in setdiff(all_hypotheses, left)) {
    w <- w + w[r] * g[r, ]
    divisor <- 1 - g[, r] * g[r, ]
    g <- (g + outer(g[, r], g[r, ])) / divisor
    g[divisor < tie, ] <- 0
    w[r] <- g[r, ] <- g[, r] <- diag(g) <- 0
  }
  w
})

strata_of <- function(hypothesis, look) strata(look, hypothesis$endpoint, hypothesis$intake)

# Those that can still be rejected, and have a weight.
holding <- function(trial, look) {
  weights <- weights_of(trial$left)
  Filter(function(i) weights[i] > 0 && max(hypotheses[[i]]$looks) > look$number, setdiff(trial$left, trial$closed))
}

ruled_for <- function(action, look, among) {
  Filter(function(i) ruled(action, look, hypotheses[[i]]$groups, hypotheses[[i]]$endpoint), among)
}

# A population is closed once one of its hypotheses is, and each of its others is closed or claimed.
close_populations <- function(trial) {
  trial$open_intakes <- Filter(function(intake) {
    own <- which(sapply(hypotheses, function(one) setequal(one$groups, design$intakes[[intake]]$groups)))
    !any(own %in% trial$closed) || !all(own %in% c(trial$closed, trial$claimed))
  }, trial$open_intakes)
  trial$open <- union_of(lapply(design$intakes[trial$open_intakes], `[[`, "groups"))
  trial
}

decide <- function(trial, look) {
  trial <- read_z(trial, look)
  trial$left_before <- trial$left
  trial <- reject(trial, look)
  unclaimed <- setdiff(all_hypotheses, c(trial$left, trial$claimed))
  held_back <- ruled_for("withhold", look, unclaimed)
  for (i in setdiff(unclaimed, held_back)) {
    trial <- claim(trial, hypotheses[[i]]$groups, hypotheses[[i]]$endpoint, hypotheses[[i]]$intake)
    trial$claimed <- c(trial$claimed, i)
  }
  full_claim <- any(vapply(trial$claims, function(one) one$endpoint == "main" && all(everyone %in% one$groups), TRUE))
  tested_on <- holding(trial, look)
  if (look$last || (design$stops_on_full_claim && full_claim) || length(c(tested_on, held_back)) == 0) {
    return(end_trial(trial, look))
  }

  falls_short <- vapply(hypotheses[tested_on], function(one) is_futile(one$groups, look), TRUE)
  if ((length(tested_on) > 0 && all(falls_short)) || ruled("stop", look)) return(end_trial(trial, look))
  trial$closed <- union(trial$closed, ruled_for("close", look, trial$left))
  if (length(trial$closed) > 0) trial <- close_populations(trial)
  if (length(c(holding(trial, look), held_back)) == 0) end_trial(trial, look) else trial
}

# The weight and boundary of a hypothesis are those that it has once the look's other rejections are made.
tests_made <- function(trial, look) {
  shown <- trial$left_before
  with_left <- lapply(shown, function(i) sort(union(trial$left, i)))
  list(
    population = sapply(hypotheses[shown], function(one) population_name(one$groups)),
    endpoint = sapply(hypotheses[shown], function(one) study$endpoints[[one$endpoint]]$name),
    z = trial$z[shown],
    weight = mapply(function(i, left) weights_of(left)[i], shown, with_left),
    boundary = mapply(function(i, left) boundary_of(i, left, trial, look), shown, with_left),
    rejected = !shown %in% trial$left,
    closed = shown %in% trial$closed
  )
}
