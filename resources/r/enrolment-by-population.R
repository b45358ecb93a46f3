# A subgroup is enrolled while an intake that holds it is short of its limit.
settle_enrolment <- function(site) {
  line <- NULL
  going <- seq_along(design$intakes)
  while (length(going) > 0) {
    open <- union_of(lapply(design$intakes[going], `[[`, "groups"))
    new <- arrivals(site, line, open, design$planned_patients - length(line$group))
    room <- sapply(design$intakes[going], function(intake) {
      count <- sum(line$group %in% intake$groups) + cumsum(new$group %in% intake$groups)
      min(sum(new$entry <= intake$month + instant), which(count >= intake$patients))
    })
    line <- appended(line, rows(new, seq_len(min(room))))
    site$last_place[going] <- length(line$group)
    going <- going[room > min(room)]
  }
  site$line <- with_outcomes(line, NULL, site$scenario)
  site$last_entry <- max(0, line$entry)
}

# Whoever no open intake takes is turned away, and nobody takes that place.
line_up <- function(site, trial) {
  if (is.null(site$line)) settle_enrolment(site)
  stays <- enrolled_by_now(site)
  for (i in trial$open_intakes) {
    stays <- stays | (site$line$group %in% design$intakes[[i]]$groups & site$line$place <= site$last_place[i])
  }
  if (!all(stays)) site$line <- rows(site$line, stays)
}
