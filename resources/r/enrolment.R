# The places that are left go to the open subgroups.
line_up <- function(site, trial) {
  if (identical(site$lined_up_for, c(trial$patients, trial$open))) return(invisible())
  site$lined_up_for <- c(trial$patients, trial$open)
  enrolled <- if (!is.null(site$line)) rows(site$line, enrolled_by_now(site))
  places <- trial$patients - length(enrolled$group)
  site$line <- enrolled
  if (places > 0) {
    new <- with_outcomes(arrivals(site, enrolled, trial$open, places), enrolled, site$scenario)
    site$line <- appended(enrolled, new)
  }
  site$last_entry <- max(0, site$line$entry)
}
