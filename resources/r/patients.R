# ---- Simulation: the patients ----------------------------------------------------------------------------------------
#
# Times are in months. Without a calendar, one patient enters in each unit of time.

# Moments that are equal on paper may differ by this much.
instant <- 1e-9

# One trial's source of patients. `line` has those enrolled, and then all who will be if nothing is closed.
new_site <- function(scenario) {
  list2env(list(
    scenario = scenario, conduct = scenario$conduct, line = NULL, now = 0, stretch = 1,
    screened_group = c(), screened_clock = c(), last_place = NULL
  ))
}

# Draws what chance has in store for at least so many who come to screening.
screen <- function(site, count) {
  more <- count - length(site$screened_group)
  if (more <= 0) return(invisible())
  site$screened_group <- c(site$screened_group, sample.int(length(everyone), more, TRUE, site$scenario$met))
  site$screened_clock <- c(site$screened_clock, max(0, site$screened_clock) + cumsum(rexp(more)))
}

# The month by which so many have come to screening; Inf after the end of accrual.
month_of_screening <- function(site, screened) {
  accrual <- site$conduct$accrual
  if (site$conduct$random_arrivals) {
    screened <- ceiling(screened - 1e-7)
    screen(site, max(screened))
    screened <- site$screened_clock[screened]
  }
  by_start <- cumsum(c(0, head(accrual$rate, -1) * diff(accrual$from_month)))
  piece <- findInterval(screened - instant, by_start)
  accrual$from_month[piece] + (screened - by_start[piece]) / accrual$rate[piece]
}

# The next n patients of the open subgroups after those `before`, or as many as come before accrual ends.
arrivals <- function(site, before, open, n) {
  met <- site$scenario$met
  so_far <- max(0, before$screened)
  if (site$conduct$random_membership) {
    repeat {
      screened <- which(site$screened_group %in% open & seq_along(site$screened_group) > so_far)
      if (length(screened) >= n) break
      screen(site, length(site$screened_group) + ceiling((n - length(screened)) / sum(met[open])))
    }
    screened <- screened[seq_len(n)]
    group <- site$screened_group[screened]
  } else {
    # The turn goes to the subgroup that is furthest behind its prevalence, and a tie to the first.
    counts <- tabulate(c(0L, before$group), length(everyone))[open]
    at_most <- pmin(n, pmax(0, ceiling((sum(counts) + n + length(open)) * met[open] / sum(met[open])) + 1 - counts))
    group <- rep(open, at_most)
    turn <- (rep(counts, at_most) + sequence(at_most) - 0.5) / met[group]
    group <- group[order(round(turn * 1e7), method = "radix")[seq_len(n)]]
    screened <- so_far + seq_len(n) / sum(met[open])
  }
  place <- length(before$group) + seq_len(n)
  entry <- if (is.null(site$conduct$accrual)) place else pmax(site$now, month_of_screening(site, screened))
  rows(list(place = place, group = group, screened = screened, entry = entry), is.finite(entry))
}

appended <- function(first, second) {
  if (is.null(first)) second else Map(function(a, b) if (is.list(a)) appended(a, b) else c(a, b), first, second)
}

# Within each subgroup, the arms follow a fixed pattern.
arms_of <- function(group, groups_before) {
  share <- study$allocation[1] / sum(study$allocation)
  nth <- numeric(length(group))
  for (j in unique(group)) nth[group == j] <- sum(groups_before == j) + seq_len(sum(group == j))
  floor(nth * share + 0.5 + instant) > floor((nth - 1) * share + 0.5 + instant)
}

# With an assay, the subgroup to which each patient truly belongs, given the result.
true_groups <- function(group, scenario) {
  if (is.null(scenario$assay)) return(group)
  truly <- group
  for (j in unique(group)) {
    truly[group == j] <- sample.int(length(everyone), sum(group == j), TRUE, scenario$origins[j, ])
  }
  truly
}

# Gives new patients their arms and outcomes. For an outcome that is no time, `event` says that it is due.
with_outcomes <- function(new, before, scenario) {
  n <- length(new$group)
  new$treated <- arms_of(new$group, before$group)
  truly <- true_groups(new$group, scenario)
  main <- study$endpoints$main
  values <- if (is.null(study$endpoints$early)) {
    list(main = endpoint_types[[main$type]]$draw(truly, new$treated, scenario$main, main))
  } else {
    draw_two_endpoints(truly, new$treated, scenario)
  }
  dropout <- scenario$conduct$dropout[1 + new$treated]
  outcome <- function(value, missing, after) {
    list(value = replace(value, missing, NA), event = rep(TRUE, n), date = new$entry + after)
  }
  if (!is_survival("main")) {
    return(c(new, list(main = outcome(values$main, runif(n) < dropout, scenario$conduct$delay))))
  }
  lost <- rexp(n) * 12 / abs(log1p(-dropout))
  for (endpoint in names(values)) {
    value <- values[[endpoint]]
    known_after <- study$endpoints[[endpoint]]$known_after
    new[[endpoint]] <- if (is_survival(endpoint)) {
      list(value = pmin(value, lost), event = value < lost, date = new$entry + pmin(value, lost))
    } else {
      outcome(value, lost < known_after, known_after)
    }
  }
  new
}

enrolled_by_now <- function(site) site$line$entry <= site$now + instant
