package gleaner.internal.rig;

import gleaner.internal.chart.Text;
import java.util.List;

/** Writes a run as the JUnit XML that CI servers read, with one test case for each check. */
public final class JunitXml {
  private JunitXml() {}

  /** A whole file, with the summary as the suite's output. */
  public static String of(String suite, List<Check> checks, String summary) {
    long failures = checks.stream().filter(check -> check.breaches() > 0).count();
    String name = Text.escape(suite);
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml.append(
        "<testsuite name=\"%s\" tests=\"%s\" failures=\"%s\" errors=\"0\" skipped=\"0\">\n"
            .formatted(name, checks.size(), failures));
    for (Check check : checks) {
      xml.append(
          "  <testcase classname=\"%s\" name=\"%s\">".formatted(name, Text.escape(check.demand())));
      if (check.breaches() > 0) {
        xml.append(
            "<failure message=\"breaches: %s\">%s</failure>"
                .formatted(check.breaches(), Text.escape(String.join("\n", check.examples()))));
      }
      xml.append("</testcase>\n");
    }
    return xml + "  <system-out>" + Text.escape(summary) + "</system-out>\n</testsuite>\n";
  }
}
