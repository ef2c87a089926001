edition { renewals_from = "2027-08-15" }
