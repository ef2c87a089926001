-- Base rating of the generated book: fire, extended coverage and vandalism for the dwelling and
-- contents, the deductibles, tenant relocation and the minimum premium, rounded at each step.
-- Every DECIMAL is narrow enough to be worked in 64 bits. Nothing is validated.
COPY (
  WITH book AS (
    SELECT *, fire_key(enum_code(territory), enum_code(protection_class), construction = 'frame'::construction, families) AS fire_key,
      (dwelling % 1000)::DECIMAL(3, 0) AS dwelling_odd, (contents % 1000)::DECIMAL(3, 0) AS contents_odd
    FROM read_csv('$BOOK', header = true, auto_detect = false, delim = ',', columns = {
      id: 'VARCHAR', program: 'VARCHAR', effective_date: 'VARCHAR', territory: 'territory', protection_class: 'protection_class',
      construction: 'construction', occupancy: 'occupancy', families: 'INT', form: 'form', vandalism: 'VARCHAR',
      dwelling: 'INT', contents: 'INT', deductible: 'INT', wind_deductible: 'VARCHAR'})
  ), rated AS (
    SELECT book.*, greatest(getvariable('minimum_premium'),
        round(round(df.premium * round(dk.fire + dk.fire_rise * dwelling_odd, 3)::DECIMAL(6, 3)) * d.fire)::INT
      + round(round(cf.premium * round(ck.fire + ck.fire_rise * contents_odd, 3)::DECIMAL(6, 3)) * d.fire)::INT
      + round(round(ec.dwelling * round(dk.ec + dk.ec_rise * dwelling_odd, 3)::DECIMAL(6, 3)) * d.ec)::INT
      + round(round(ec.contents * round(ck.ec + ck.ec_rise * contents_odd, 3)::DECIMAL(6, 3)) * d.ec)::INT
      + CASE WHEN book.vandalism = 'yes' THEN
            round(round(getvariable('vandalism_rate') * book.dwelling::DECIMAL(7, 0)) * d.vandalism)::INT
          + round(round(getvariable('vandalism_rate') * book.contents::DECIMAL(7, 0)) * d.vandalism)::INT
        ELSE 0 END
      + CASE WHEN families >= 2 THEN (families - (occupancy = 'owner'::occupancy)::INT) * getvariable('relocation_rate') ELSE 0 END) AS premium
    FROM book
    JOIN dwelling_fire df ON df.key = fire_key * 2 + enum_code(occupancy)
    JOIN contents_fire cf ON cf.key = fire_key
    JOIN ec ON ec.key = enum_code(territory)::INT * 4 + enum_code(form)
    JOIN dwelling_factor dk ON dk.thousands = book.dwelling // 1000
    JOIN contents_factor ck ON ck.thousands = book.contents // 1000
    JOIN minimum_wind m ON m.key = deductible // 50 * 1024 + book.dwelling // 1000
    JOIN deductible_factor d ON d.key = deductible_key(deductible, ascii(wind_deductible) - ascii('0'), m.dollars)
  )
  SELECT id, program, effective_date, territory, protection_class, construction, occupancy, families, form, vandalism,
    dwelling, contents, deductible, wind_deductible,
    '2010-03-31' AS edition, 'rated' AS status, premium, 0 AS fees, premium AS total, 'accept' AS decision, NULL AS message
  FROM rated
) TO '$OUT' (HEADER);
