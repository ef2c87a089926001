edition {
  source        = "Dwelling Policy Program (2002 edition) state pages, sent to producers on 2010-02-24"
  stale_from    = "2014-07-01"
  stale_message = "filings were rejected in 2012 and June 2014, and no later edition could be confirmed"
}
