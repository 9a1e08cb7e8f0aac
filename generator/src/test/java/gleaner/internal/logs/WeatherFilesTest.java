package gleaner.internal.logs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeatherFilesTest extends LogCase {
  private static final String TMY3 =
      """
      999999,"NOWHERE, UPPER",XX,-5.0,30.000,-80.000,10
      Date (MM/DD/YYYY),Time (HH:MM),ETR (W/m^2),GHI (W/m^2),GHI source,DNI (W/m^2)
      """;
  private static final String PVGIS_PREAMBLE =
      """
      Latitude (decimal degrees):\t50.000
      Longitude (decimal degrees):\t5.000


      Slope: 0 deg.
      """;

  private static String epw(int rowsAnHour, String... rows) {
    return """
        LOCATION,NOWHERE,-,XXX,Synthetic,000000,50.0,5.0,1.0,10.0
        DESIGN CONDITIONS,0
        GROUND TEMPERATURES,1,.5,,,,1,2,3,4,5,6,7,8,9,10,11,12
        COMMENTS 1,"Made up, for a test"
        DATA PERIODS,1,%d,Data,Sunday, 1/ 1,12/31
        """
            .formatted(rowsAnHour)
        + rows(rows.length, i -> rows[i].replace("=", ",?9?9,5,1,80,99000,0,1400,300,") + ",7,8,9");
  }

  @ParameterizedTest
  @ValueSource(strings = {"02/28/1996,24:00", "02/29/1996,00:00", "03/01/1996,00:00"})
  void tmy3EnergyLandsInTheHourBeforeItsStamp(String midnight) {
    HarvestLog log =
        harvest(
            TMY3
                + "02/28/1996,22:00,9,10,1,9\n02/28/1996,23:00,9,20,1,9\n"
                + midnight
                + ",9,30,1,9\n03/01/1981,01:00,9,40,1,9\n03/01/1981,02:00,9,50,1,9\n");
    assertThat(log.reading().format()).isEqualTo("TMY3");
    assertThat(log.offset()).isEqualTo(ZoneOffset.ofHours(-5));
    assertThat(hour(log, "2001-02-28T21:00-05:00")).isEqualTo(10);
    assertThat(hour(log, "2001-02-28T23:00-05:00")).isEqualTo(30);
    assertThat(hour(log, "2001-03-01T00:00-05:00")).isEqualTo(40);
    assertThat(log.total()).isCloseTo(0.15, CLOSE);
    assertThat(log.reading().warnings()).isEmpty();
  }

  @Test
  void aTypicalYearRepeatsBeforeAndAfterItself() {
    HarvestLog log = harvest(TMY3 + "01/01/1988,01:00,9,10,1,9\n01/01/1988,02:00,9,20,1,9\n");
    assertThat(log.isTypicalYear()).isTrue();
    assertThat(hour(log, "2002-01-01T01:00-05:00")).isEqualTo(20);
    assertThat(hour(log, "2000-12-31T23:00-05:00")).isNaN();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 30, 60})
  void anHourlyEpwRowEndsItsHourWhateverItsMinute(int minute) {
    HarvestLog log =
        harvest(
            epw(
                1,
                "1995,1,31,23," + minute + "=100",
                "1995,1,31,24," + minute + "=200",
                "1983,2,1,1," + minute + "=9999",
                "1983,2,1,2," + minute + "=400"));
    assertThat(log.reading().format()).isEqualTo("EPW");
    assertThat(hour(log, "2001-01-31T23:00+01:00")).isEqualTo(200);
    assertThat(hour(log, "2001-02-01T00:00+01:00")).isNaN();
    assertThat(hour(log, "2001-02-01T01:00+01:00")).isEqualTo(400);
    assertThat(log.reading().missing()).isEqualTo(1);
  }

  @Test
  void anEpwFromPvgisIsInUtcWhateverItsHeaderSays() {
    String text =
        epw(1, "2022,6,1,13,0=100", "2022,6,1,14,0=300").replace("Synthetic", "ECMWF/ERA");
    assertThat(hour(harvest(text), "2022-06-01T12:00Z")).isEqualTo(100);
  }

  @Test
  void aFinerEpwCountsMinutesWithinTheHour() {
    HarvestLog log =
        harvest(epw(2, "2022,6,1,13,30=100", "2022,6,1,13,60=300", "2022,6,1,14,30=900"));
    assertThat(log.isTypicalYear()).isFalse();
    assertThat(hour(log, "2022-06-01T12:00+01:00")).isEqualTo(200);
  }

  @Test
  void aPvgisRowFillsTheClockHourThatItLiesIn() {
    HarvestLog log =
        harvest(
            PVGIS_PREAMBLE
                + """
                time,P,G(i),H_sun,T2m
                20200601:1011,7.5,100.0,40.1,15.2
                20200601:1111,9.5,300.0,45.3,16.0

                G(i): Global irradiance (W/m2)
                T2m: 2-m air temperature, in degrees

                Made up, 2001-2026
                """);
    assertThat(log.reading().column()).isEqualTo("G(i)");
    assertThat(hour(log, "2020-06-01T11:00Z")).isEqualTo(300);
    assertThat(log.total()).isCloseTo(0.4, CLOSE);
    assertThat(log.reading().warnings()).isEmpty();
  }

  @Test
  void pvgisComponentsAreAdded() {
    HarvestLog log =
        harvest(
            PVGIS_PREAMBLE
                + "time,Gb(i),Gd(i),Gr(i),T2m\n20200601:1010,1,2,3,9\n20200601:1110,10,20,30,9\n");
    assertThat(hour(log, "2020-06-01T11:00Z")).isEqualTo(60);
  }

  @Test
  void aPvgisTypicalYearIsFoundBelowALongerTableOfMonths() {
    HarvestLog log =
        harvest(
            PVGIS_PREAMBLE
                + "month,year\n"
                + rows(12, month -> (month + 1) + "," + (2020 - month))
                + """
                time(UTC),T2m,G(h),Gb(n),IR(h)
                20200131:2300,1.5,10.0,99,300
                20190201:0000,1.5,20.0,99,300
                """);
    assertThat(log.reading().samples()).isEqualTo(2);
    assertThat(hour(log, "2001-01-31T23:00Z")).isEqualTo(10);
    assertThat(hour(log, "2001-02-01T00:00Z")).isEqualTo(20);
  }

  @Test
  void pvgisJsonReadsAsItsCsvDoes() {
    HarvestLog hourly =
        harvest(
            """
            {"inputs": {"location": {"latitude": 50}}, "outputs": {"hourly": [
              {"time": "20200601:1011", "G(i)": 100.0, "T2m": 15},
              {"time": "20200601:1111", "G(i)": 300.0, "T2m": 16}]}, "meta": {}}
            """);
    assertThat(hour(hourly, "2020-06-01T11:00Z")).isEqualTo(300);
    HarvestLog typical =
        harvest(
            """
            {"outputs": {"months_selected": [{"month": 1, "year": 2020}, {"month": 2, "year": 2019},
             {"month": 3, "year": 2018}], "tmy_hourly": [
              {"time(UTC)": "20200131:2300", "G(h)": 10}, {"time(UTC)": "20190201:0000", "G(h)": 20}]}}
            """);
    assertThat(hour(typical, "2001-02-01T00:00Z")).isEqualTo(20);
  }

  @Test
  void nsrdbGivesGhiInTheZoneOfItsRows() {
    HarvestLog log =
        harvest(
            """
            Source,Location ID,Latitude,Time Zone,Elevation,Local Time Zone,GHI Units,DHI Units,DNI Units,Version
            NSRDB,1,40.0,0,2000,-7,w/m2,w/m2,w/m2,4.0.1
            Year,Month,Day,Hour,Minute,Clearsky GHI,DHI,GHI,,
            2023,6,1,18,30,900,50,100,,
            2023,6,1,19,30,950,50,300,,
            """);
    assertThat(log.reading().format()).isEqualTo("NSRDB");
    assertThat(log.reading().mean()).isEqualTo(200);
    assertThat(hour(log, "2023-06-01T19:00Z")).isEqualTo(300);
  }

  @Test
  void anyLogWhoseYearsJumpBetweenMonthsIsATypicalYear() {
    HarvestLog log =
        harvest(
            """
            time,ghi
            2012-02-29 22:00,1
            2012-02-29 23:00,2
            2007-03-01 00:00,3
            2007-03-01 01:00,4
            """);
    assertThat(log.isTypicalYear()).isTrue();
    assertThat(hour(log, "2004-02-29T23:00Z")).isEqualTo(2);
    assertThat(hour(log, "2004-03-01T00:00Z")).isEqualTo(3);
  }
}
