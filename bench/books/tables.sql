-- The manual's own CSV files, laid out for the quickest joins: wildcards and bands are
-- expanded, so that every join is on equal integers. None of this is timed.

CREATE TYPE territory AS $TERRITORIES;
CREATE TYPE protection_class AS $PROTECTION_CLASSES;
CREATE TYPE construction AS $CONSTRUCTIONS;
CREATE TYPE occupancy AS $OCCUPANCIES;
CREATE TYPE form AS $FORMS;

CREATE MACRO manual(name) AS TABLE FROM read_csv('$TABLES/' || name || '.csv', header = true, all_varchar = true);

-- A cell of the fire tables, as one small integer.
CREATE MACRO fire_key(place, class, is_frame, families) AS
  ((place::INT * 16 + class) * 2 + is_frame::INT) * 4 + families - 1;

CREATE TABLE classes AS
  FROM (SELECT unnest(enum_range(NULL::protection_class)) AS class), (SELECT range::INT AS families FROM range(1, 5));

CREATE TABLE dwelling_fire AS
  SELECT fire_key(enum_code(territory::territory), enum_code(class::protection_class), rated_as = 'frame', families) * 2 + enum_code(occupancy::occupancy) AS key,
    (CASE families WHEN 1 THEN "1" WHEN 2 THEN "2" ELSE "3 to 4" END)::DECIMAL(4, 0) AS premium
  FROM manual('dwelling_fire_key_premium') JOIN classes ON protection_class IN ('*', class);

CREATE TABLE contents_fire AS
  SELECT fire_key(enum_code(territory::territory), enum_code(class::protection_class), rated_as = 'frame', families) AS key,
    (CASE WHEN families <= 2 THEN "1 to 2" ELSE "3 to 4" END)::DECIMAL(4, 0) AS premium
  FROM manual('contents_fire_key_premium') JOIN classes ON protection_class IN ('*', class);

CREATE TABLE ec_printed AS FROM manual('ec_key_premium');
CREATE TABLE ec AS
  SELECT enum_code(territory::territory)::INT * 4 + enum_code(form::form) AS key,
    (any_value(premium) FILTER (coverage = 'dwelling'))::DECIMAL(4, 0) AS dwelling,
    (any_value(premium) FILTER (coverage = 'contents'))::DECIMAL(4, 0) AS contents
  FROM ec_printed UNPIVOT (premium FOR form IN (DP1, DP2, DP3)) GROUP BY ALL;

-- A key factor table, as a straight line for each $1,000: its start, and its rise for each dollar.
CREATE MACRO lines(name) AS TABLE
  WITH printed AS (SELECT nullif("limit", 'each 1000')::INT AS dollars, value::DECIMAL(9, 3) AS value FROM manual(name)),
  sloped AS (
    SELECT dollars, value, coalesce(
      ((lead(value) OVER rising - value) * 1000000000)::BIGINT // (lead(dollars) OVER rising - dollars),
      (SELECT (value * 1000000)::BIGINT FROM printed WHERE dollars IS NULL))::DECIMAL(9, 0) * 0.000000001 AS rise
    FROM printed WHERE dollars IS NOT NULL WINDOW rising AS (ORDER BY dollars))
  SELECT range::INT AS thousands, coalesce(value + rise * (range * 1000 - dollars)::INT, 0)::DECIMAL(12, 9) AS start, coalesce(rise, 0)::DECIMAL(10, 9) AS rise
  FROM range($THOUSANDS) ASOF LEFT JOIN sloped ON range * 1000 >= dollars;

CREATE MACRO factors(fire, ec) AS TABLE
  SELECT thousands, f.start AS fire, f.rise AS fire_rise, e.start AS ec, e.rise AS ec_rise FROM lines(fire) f JOIN lines(ec) e USING (thousands);

CREATE TABLE contents_factor AS FROM factors('contents_fire_key_factor', 'contents_ec_key_factor');
CREATE TABLE dwelling_factor AS FROM factors('dwelling_fire_key_factor', 'dwelling_ec_key_factor');

-- The mandatory wind deductible, or 0 where it is no higher than the all-perils one.
CREATE TABLE wind_printed AS FROM manual('inland_minimum_wind_deductible');
CREATE TABLE minimum_wind AS
  SELECT deductible::INT // 50 * 1024 + range::INT AS key, (CASE WHEN minimum::INT > deductible::INT THEN minimum ELSE '0' END)::INT AS dollars
  FROM (UNPIVOT wind_printed ON COLUMNS(* EXCLUDE (deductible)) INTO NAME band VALUE minimum)
  JOIN range($THOUSANDS) ON range * 1000 BETWEEN regexp_extract(band, '^\d+')::INT AND coalesce(try_cast(split_part(band, ' to ', 2) AS INT), 1e9::INT);

-- A pair of deductibles, as one small integer. A wind deductible is in percent, or else in dollars.
CREATE MACRO deductible_key(deductible, percent, dollars) AS deductible // 50 * 256 + coalesce(percent, 8 + dollars // 100);

CREATE TABLE deductible_factor AS
  WITH all_perils AS (
    SELECT deductible::INT AS deductible, nullif(fire, 'missing')::DECIMAL(4, 2) AS fire, nullif(extended_coverage, 'missing')::DECIMAL(4, 2) AS vandalism
    FROM manual('all_perils_factor'))
  SELECT deductible_key(deductible, NULL::INT, 0) AS key, fire, vandalism, vandalism AS ec FROM all_perils
  UNION ALL
  SELECT deductible_key(a.deductible, try_cast(regexp_extract(wind_deductible, '(\d)%', 1) AS INT), try_cast(wind_deductible AS INT)),
    fire, vandalism, nullif(nullif(value, 'missing'), 'not_offered')::DECIMAL(4, 2)
  FROM manual('wind_deductible_factor') w JOIN all_perils a ON w.deductible::INT = a.deductible;

SET VARIABLE vandalism_rate = (SELECT (value::DECIMAL(4, 2) * 0.001)::DECIMAL(6, 5) FROM manual('vandalism_rate') WHERE "use" = 'year_round');
SET VARIABLE relocation_rate = (SELECT value::INT FROM manual('relocation_rate'));
SET VARIABLE minimum_premium = (SELECT value::INT FROM manual('minimum_premium'));
