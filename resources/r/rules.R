# ---- Further rules ---------------------------------------------------------------------------------------------------

# A conditional power or a predictive probability goes by the z that the protocol gives for it.
holds <- function(test, look) {
  groups <- test$groups
  odds <- if (startsWith(test$statistic, "posterior")) log_odds(look, test$full_prior, test$early_weight)
  value <- switch(test$statistic,
    "z" = z_of(groups, strata(look, test$endpoint)),
    "effect" = estimate_of(groups, strata(look, test$endpoint)) + tie,
    "posterior" = chance_of_benefit(groups, odds),
    "posteriorAlone" = chance_of_benefit(groups, odds, alone = TRUE),
    "posteriorAny" = plogis(log_of_sum(odds))
  )
  limit <- test$limits[look$number]
  isTRUE(if (test$holds_if == "below") value < limit else value >= limit)
}

# The first rule that calls for this action at this look, if one does. Most are about a population on an endpoint.
first_rule <- function(action, look, groups = NULL, endpoint = "main") {
  for (rule in design$rules) {
    applies <- rule$action == action && look$number %in% rule$looks &&
      (is.null(rule$groups) || (setequal(rule$groups, groups) && endpoint %in% rule$endpoints))
    if (applies && all(vapply(rule$when, holds, TRUE, look))) return(rule)
  }
  NULL
}

ruled <- function(...) !is.null(first_rule(...))
