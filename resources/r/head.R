# One design of an enrichment trial, programmed from its protocol. It needs base R and the package survival.
# It was written by the Enrichment Workbench, and is not validated software.
#
#   Rscript design.R                           prints the protocol, and what this program does not do
#   Rscript design.R simulate TRIALS [SEED]    prints CSV, under the names of results.csv
#   Rscript design.R analyse DATA.csv 1=2026-03-31 2=2026-11-30
#                                              makes each look so far, at its cut-off
#
# Or source() it, and call simulate_scenarios() or analyse(). The constants come first. Then come the statistics, the
# decision at a look, which is decide(), the analysis of a data file, and the simulation. Both of those call decide().

# ---- The constants ---------------------------------------------------------------------------------------------------
