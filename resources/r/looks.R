# ---- Simulation: when the looks fall ---------------------------------------------------------------------------------

# Events, and all else in a survival trial, are reported this late.
reporting_lag <- function(site) if (is_survival("main")) site$conduct$delay else 0

# The month in which so many events, or outcomes, of these subgroups are known; Inf if they never are.
month_of_count <- function(site, count, groups, endpoint = "main", intake = 0) {
  line <- site$line
  counted <- line[[endpoint]]$event & line$group %in% groups
  if (intake > 0) counted <- counted & line$place <= site$last_place[intake]
  if (count > sum(counted)) return(Inf)
  sort.int(line[[endpoint]]$date[counted], partial = count)[count] + reporting_lag(site)
}

# `planned` is the month of the look's planned fraction, which stands unless the look has conditions of its own.
month_of_look <- function(site, timing, planned) {
  follow_up <- if (is.null(timing$follow_up)) 0 else timing$follow_up + reporting_lag(site)
  conditions <- c(
    if (!is.null(timing$patients)) min(Inf, site$line$entry[timing$patients], na.rm = TRUE) + follow_up,
    if (!is.null(timing$count)) month_of_count(site, timing$count, timing$groups, timing$endpoint, timing$intake),
    timing$month
  )
  month <- if (is.null(conditions)) planned else max(conditions)
  if (!is.null(conditions) && timing$whichever == "earliest") month <- min(conditions)
  if (is.null(timing$patients) && follow_up > 0) month <- max(month, site$last_entry + follow_up)
  max(month, site$now + sum(timing$gap))
}

end_of_follow_up <- function(site, open) {
  end <- max(0, site$line$main$date[site$line$group %in% open])
  if (is_survival("main")) end <- min(end, site$last_entry + site$conduct$follow_up)
  end + reporting_lag(site)
}

known_in <- function(look, open) sum(look$data$main$event & look$data$group %in% open)

# The outcomes of open subgroups that are still to come, from patients who are waiting or have yet to enter.
to_come <- function(site, look, trial) {
  enrolled <- enrolled_by_now(site)
  trial$patients - sum(enrolled) + sum(enrolled & site$line$group %in% trial$open) - known_in(look, trial$open)
}

# Enrols up to the next look. Its `progress` is the part of the planned events, or outcomes, that is behind.
next_look <- function(site, trial, before) {
  line_up(site, trial)
  open <- trial$open
  final <- length(design$looks)
  timed <- !is.null(design$timing)
  progress <- sum(before$progress)
  had <- known_in(before, open)
  # The later stages keep their proportions if the size is reassessed, or if waiting patients' subgroups are dropped.
  if (!is_survival("main") && is.null(design$intakes)) {
    site$stretch <- to_come(site, before, trial) / (design$planned_patients - progress)
  } else if (isTRUE(trial$reassessed_at == before$number)) {
    site$stretch <- (trial$events - had) / max(1, design$sizes[final] - progress)
  }

  following <- sum(before$number) + 1
  numbers <- if (timed) following:final else following
  months <- vapply(numbers, function(k) {
    more <- floor((design$sizes[k] - progress) * site$stretch + 0.5 + instant)
    month_of_look(site, design$timing[[k]], if (isTRUE(more > 0)) month_of_count(site, had + more, open) else site$now)
  }, 0)
  end <- end_of_follow_up(site, open)
  cut_short <- min(months) > end + instant
  number <- if (cut_short) final else max(numbers[months <= min(months) + instant])
  site$now <- max(site$now, min(months, end))

  make <- function(number) {
    new_look(number, site$line, site$now - reporting_lag(site) + instant, before, cut_short, site$last_place)
  }
  look <- make(number)
  if (timed && !is_survival("main") && to_come(site, look, trial) == 0) look <- make(final)
  look$enrolled <- site$line$group[enrolled_by_now(site)]
  look$progress <- if (timed) progress + (known_in(look, open) - had) / site$stretch else design$sizes[number]
  look
}
