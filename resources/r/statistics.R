# ---- The statistics of a look ----------------------------------------------------------------------------------------
#
# Patients are a list of columns, in order of entry: `place` in that order, `group`, `treated` and `entry`. Each
# endpoint has its own `value`, `event` and `date`, which is when the outcome was known.

everyone <- seq_along(study$subgroups)

# Values that are equal on paper may differ by this much.
tie <- 1e-12

# Filled in below, for the types that this study has.
endpoint_types <- list()

rows <- function(columns, kept) {
  lapply(columns, function(column) if (is.list(column)) rows(column, kept) else column[kept])
}

is_survival <- function(endpoint) study$endpoints[[endpoint]]$type == "survival"

# The data as they stood just before `cutoff`.
as_of <- function(patients, cutoff) {
  patients <- rows(patients, patients$entry < cutoff)
  for (endpoint in names(study$endpoints)) {
    outcome <- patients[[endpoint]]
    later <- outcome$date >= cutoff
    outcome$value[later] <- if (is_survival(endpoint)) cutoff - patients$entry[later] else NA
    outcome$event[later] <- FALSE
    patients[[endpoint]] <- outcome
  }
  patients
}

# `last_place` has, for each of the design's intakes, the last patient who entered by its limit.
new_look <- function(number, patients, cutoff, before, cut_short, last_place) {
  list(
    number = number, last = number == length(design$looks), cut_short = cut_short,
    weight = design$looks[number] - if (is.null(before)) 0 else design$looks[before$number],
    data = as_of(patients, cutoff), enrolled = patients$group[patients$entry < cutoff],
    before = before, last_place = last_place, kept = new.env()
  )
}

# A row for each subgroup: the score U, its variance V, the weight h, the skew K, the degrees of freedom of V, and the
# count of events or of outcomes due. A subgroup with an empty arm is left out.
compare_subgroups <- function(data, endpoint, included) {
  outcome <- data[[endpoint]]
  described <- study$endpoints[[endpoint]]
  result <- matrix(0, length(everyone), 6, dimnames = list(NULL, c("U", "V", "h", "K", "df", "count")))
  result[, "df"] <- Inf
  result[, "count"] <- tabulate(data$group[included & outcome$event], length(everyone))
  usable <- included & !is.na(outcome$value)
  for (j in everyone) {
    own <- which(usable & data$group == j)
    treated <- data$treated[own]
    if (all(treated) || !any(treated)) next
    found <- endpoint_types[[described$type]]$compare(outcome$value[own], treated, outcome$event[own], described)
    if (!is.null(design$assumed_variance)) {
      found[c("V", "df")] <- c(found[["h"]] * design$assumed_variance[j], Inf)
    }
    result[j, names(found)] <- found
  }
  result
}

# On all data so far: of all patients, or of those who entered by the limit of one intake.
strata <- function(look, endpoint = "main", intake = 0) {
  key <- paste(endpoint, intake)
  if (is.null(look$kept[[key]])) {
    included <- look$data$place <= if (intake > 0) look$last_place[intake] else Inf
    look$kept[[key]] <- compare_subgroups(look$data, endpoint, included)
  }
  look$kept[[key]]
}

# On the last stage alone: the increments of the log-rank score, or else the outcomes that are new.
stage_strata <- function(look) {
  before <- look$before
  if (is.null(before)) return(strata(look))
  if (!is_survival("main")) {
    used <- before$data$place[before$data$main$event]
    return(compare_subgroups(look$data, "main", !look$data$place %in% used))
  }
  increments <- strata(look) - strata(before)
  increments[, "df"] <- Inf
  increments
}

# The z of a population. Above 0 favours treatment.
z_of <- function(groups, strata) {
  V <- sum(strata[groups, "V"])
  if (V <= tie * sum(abs(strata[groups, "h"]))) return(0)
  z <- sum(strata[groups, "U"]) / sqrt(V)
  if (design$corrected_for_skew) {
    g <- max(-V, min(V, sum(strata[groups, "K"]))) / V^1.5
    z <- z - g * z^2 / 6 + g^2 * z^3 / 108
  }
  df <- V^2 / sum(strata[groups, "V"]^2 / strata[groups, "df"]) # Satterthwaite
  if (is.finite(df)) -sign(z) * qnorm(pt(-abs(z), df, log.p = TRUE), log.p = TRUE) else z
}

# As a benefit: positive is good, and a ratio is its logarithm. NaN without data.
estimate_of <- function(groups, strata) sum(strata[groups, "U"]) / sum(strata[groups, "h"])

# Whether a population falls short of the futility rule, on all data so far.
is_futile <- function(groups, look) {
  limit <- design$futility[look$number]
  if (limit == -Inf) return(FALSE)
  if (design$futility_on == "z") return(z_of(groups, strata(look)) < limit)
  isTRUE(estimate_of(groups, strata(look)) < limit - tie)
}

# ---- The state of a trial --------------------------------------------------------------------------------------------

# `open` are the subgroups that are enrolled, up to so many `patients`. `ending` stays NA while the trial goes on.
new_trial <- function(...) {
  list(open = everyone, patients = design$planned_patients, claims = list(), ending = NA, ...)
}

claim <- function(trial, groups, endpoint = "main", intake = 0) {
  trial$claims <- c(trial$claims, list(list(groups = groups, endpoint = endpoint, intake = intake)))
  trial
}

end_trial <- function(trial, look) {
  trial$ending <- if (length(trial$claims) > 0) "claim" else if (look$last) "end" else "futility"
  trial
}

union_of <- function(populations) which(everyone %in% unlist(populations))

population_name <- function(groups) {
  named <- Find(function(population) setequal(population$groups, groups), study$populations)
  if (is.null(named)) paste(study$subgroups[groups], collapse = " + ") else named$name
}
