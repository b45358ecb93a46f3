# The places that are left go to the open subgroups.
line_up <- function(site, trial) {
  if (identical(site$lined_up_for, trial$open)) return(invisible())
  site$lined_up_for <- trial$open
  enrolled <- if (!is.null(site$line)) rows(site$line, enrolled_by_now(site))
  places <- design$max_patients - length(enrolled$group)
  if (places == 0) return(invisible())
  site$line <- appended(enrolled, with_outcomes(arrivals(site, enrolled, trial$open, places), enrolled, site$scenario))
  site$last_entry <- max(0, site$line$entry)
}
