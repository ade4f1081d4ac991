package org.tempora.harvest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import mockwebserver3.MockResponse;
import mockwebserver3.RecordedRequest;
import mockwebserver3.SocketEffect;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.tempora.formats.Sha256;
import org.tempora.home.Home;
import org.tempora.staging.Archive;
import org.tempora.testing.Cli;
import org.tempora.testing.InHome;
import org.tempora.testing.Publisher;
import org.tempora.testing.Synthetic;

class HarvestTest extends InHome {
  private static final String TOKEN = "5ecret-t0ken-value";
  private static final String HARVEST = "harvest entsoe --year 2018 --country POL";

  private Publisher publisher;

  @BeforeEach
  void start() throws IOException {
    publisher = new Publisher(HarvestTest::healthy);
    connect(cli);
  }

  @AfterEach
  void stop() {
    publisher.close();
  }

  private Cli connect(Cli other) {
    return other.env("ENTSOE_TOKEN", TOKEN).env("TEMPORA_ENTSOE_BASE_URL", publisher.url());
  }

  private static MockResponse healthy(RecordedRequest request) {
    return time(request, "periodEnd").isAfter(time(request, "periodStart").plusMonths(1))
        ? new MockResponse.Builder().code(400).body("longer than the month that is allowed").build()
        : Publisher.ok(Synthetic.apiAnswer(request));
  }

  private static LocalDateTime time(RecordedRequest request, String parameter) {
    return LocalDateTime.parse(
        request.getUrl().queryParameter(parameter), DateTimeFormatter.ofPattern("yyyyMMddHHmm"));
  }

  private void assertNoTokenAnywhere(Cli.Result result) throws IOException {
    assertThat(result.out() + result.err()).doesNotContain(TOKEN);
    try (Stream<Path> files = Files.walk(cli.home())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file, StandardCharsets.ISO_8859_1).contains(TOKEN))
            .as(file.toString())
            .isFalse();
      }
    }
  }

  @Test
  void aYearIsAskedForByUtcMonthsAndTheHoursBeforeThem() throws IOException {
    assertNoTokenAnywhere(cli.ok(HARVEST));
    assertThat(publisher.targets())
        .hasSize(13)
        .last()
        .isEqualTo(
            "/api?documentType=A75&processType=A16&in_Domain=10YPL-AREA-----S&periodStart=201712312300&periodEnd=201801010100&securityToken="
                + TOKEN);
    assertThat(cli.json("show series --year 2018").get(0).get("values").asInt()).isEqualTo(8760);
    assertThat(cli.ok(HARVEST).out()).contains("13 unchanged");
  }

  @Test
  void largeRepliesAreArchivedWholeAndKnownAgain() throws IOException {
    List<String> sent = new CopyOnWriteArrayList<>();
    publisher.answer(
        request -> {
          String body = Synthetic.apiAnswer(request) + "\n".repeat(1 << 20);
          sent.add(body);
          return Publisher.ok(body);
        });
    cli.ok(HARVEST);
    assertThat(cli.json("show series --year 2018").get(0).get("values").asInt()).isEqualTo(8760);
    assertThat(cli.ok(HARVEST).out()).contains("13 unchanged");
    Archive archive = new Archive(new Home(cli.home()));
    for (String body : sent) {
      assertThat(archive.isIntact(Sha256.of(body.getBytes(StandardCharsets.UTF_8)))).isTrue();
    }
  }

  @Test
  void noDataIsNoFailureWhateverItsStatus() {
    String none =
        "<Acknowledgement_MarketDocument><Reason><code>999</code><text>No matching data found for"
            + " it</text></Reason></Acknowledgement_MarketDocument>";
    publisher.answer(
        request ->
            new MockResponse.Builder()
                .code(publisher.requests().size() % 2 == 0 ? 200 : 400)
                .body(none)
                .build());
    assertThat(cli.ok(HARVEST).out()).contains("13 empty");
  }

  @Test
  void aRefusedTokenIsNotRetriedAndEveryRequestCanBeReplayed() throws IOException {
    publisher.answer(
        request ->
            new MockResponse.Builder()
                .code(401)
                .body("Unauthorized: " + request.getTarget())
                .build());
    Cli.Result result = cli.run(HARVEST).exits(1);
    assertThat(result.err()).contains("HTTP 401", "check ENTSOE_TOKEN");
    assertNoTokenAnywhere(result);
    assertThat(publisher.requests()).hasSize(1);
    assertThat(cli.json("failures")).hasSize(13);
    publisher.answer(HarvestTest::healthy);
    assertThat(cli.ok("replay --failed").out()).contains("13 staged");
    assertThat(cli.json("failures")).isEmpty();
  }

  @Test
  void aMissingTokenSaysWhereToGetOne() {
    assertThat(cli.env("ENTSOE_TOKEN", "").run(HARVEST).exits(1).err())
        .contains("set ENTSOE_TOKEN", "transparency.entsoe.eu");
    assertThat(publisher.requests()).isEmpty();
  }

  @Test
  void aTroubledHarvestAndAReplayEndLikeACleanOne() {
    Cli clean = connect(new Cli(dir.resolve("clean")));
    clean.ok("run --year 2018 --source entsoe --country POL");
    Map<String, Integer> tries = new ConcurrentHashMap<>();
    publisher.answer(
        request -> {
          int month = time(request, "periodStart").getMonthValue();
          boolean recovered =
              tries.merge(request.getTarget(), 1, Integer::sum) > 1 && month % 2 == 0;
          return recovered
              ? healthy(request)
              : trouble((month - 1) / 2, Synthetic.apiAnswer(request));
        });
    assertThat(
            cli.run(HARVEST + " --set http.attempts=2 --set http.timeout-seconds=1").exits(3).out())
        .contains("7 staged, 6 failed");
    assertThat(cli.json("failures").findValuesAsText("reason").toString())
        .contains(
            "HTTP 429",
            "HTTP 503",
            "cut off",
            "did not answer in time",
            "a web page came in place of data");
    publisher.answer(HarvestTest::healthy);
    cli.ok("replay --failed");
    assertThat(cli.json("failures")).isEmpty();
    cli.ok("build --year 2018");
    cli.ok("publish");
    assertThat(cli.dataFiles()).isEqualTo(clean.dataFiles());
  }

  private static MockResponse trouble(int kind, String body) {
    MockResponse.Builder reply = new MockResponse.Builder();
    return switch (kind) {
      case 0 -> reply.code(429).setHeader("Retry-After", "0").build();
      case 1 -> reply.code(503).build();
      case 2 -> reply.body(body).onResponseBody(new SocketEffect.CloseSocket()).build();
      case 3 -> reply.onResponseStart(SocketEffect.Stall.INSTANCE).build();
      case 4 -> reply.body("<!DOCTYPE html><html><body>Down for maintenance</body></html>").build();
      default -> reply.body(body.substring(0, body.length() / 2)).build();
    };
  }

  @Test
  void retryAfterIsWaitedFor() {
    List<Long> times = new CopyOnWriteArrayList<>();
    publisher.answer(
        request -> {
          times.add(System.nanoTime());
          return times.size() == 1
              ? new MockResponse.Builder().code(429).setHeader("Retry-After", "1").build()
              : healthy(request);
        });
    cli.ok(HARVEST);
    assertThat(Duration.ofNanos(times.get(1) - times.get(0)))
        .isGreaterThanOrEqualTo(Duration.ofSeconds(1));
  }

  @Test
  void aWaitThatIsTooLongStopsTheSource() {
    publisher.answer(
        request -> new MockResponse.Builder().code(429).setHeader("Retry-After", "86400").build());
    assertThat(cli.run(HARVEST).exits(1).err()).contains("asks for a wait of 86400 s");
    assertThat(publisher.requests()).hasSize(1);
  }

  @Test
  void aChangedLayoutIsKeptAndReplayedWithoutTheNetwork() {
    publisher.answer(request -> Publisher.ok(Synthetic.apiAnswer(request).replace("MAW", "KWT")));
    cli.run(HARVEST).exits(1);
    assertThat(cli.run("replay --failed").exits(1).err()).contains("the unit is \"KWT\"");
    assertThat(publisher.requests()).hasSize(13);
    publisher.answer(HarvestTest::healthy);
    cli.ok("replay --failed --refetch");
    assertThat(cli.json("failures")).isEmpty();
  }

  @Test
  void aRevisionThatIsTakenBackIsFollowedBothWays() {
    cli.ok(HARVEST);
    double first = cli.total("");
    publisher.answer(
        request -> Publisher.ok(Synthetic.apiAnswer(request).replace("<quantity>", "<quantity>1")));
    cli.ok(HARVEST);
    assertThat(cli.total("")).isEqualTo(first + 8761 * 1000);
    publisher.answer(HarvestTest::healthy);
    cli.ok(HARVEST);
    assertThat(cli.total("")).isEqualTo(first);
  }

  @Test
  void conditionalRequestsSaveTheDownload() {
    publisher.answer(
        request ->
            "\"v1\"".equals(request.getHeaders().get("If-None-Match"))
                ? Publisher.status(304)
                : healthy(request).newBuilder().setHeader("ETag", "\"v1\"").build());
    cli.ok(HARVEST);
    assertThat(cli.ok(HARVEST).out()).contains("13 unchanged");
    assertThat(publisher.requests().get(25).getHeaders().get("If-None-Match")).isEqualTo("\"v1\"");
  }

  @Test
  void aCredentialDoesNotFollowARedirectToAnotherServer() throws IOException {
    try (Publisher elsewhere = new Publisher(HarvestTest::healthy)) {
      publisher.answer(
          request ->
              new MockResponse.Builder()
                  .code(302)
                  .setHeader("Location", elsewhere.url() + request.getTarget())
                  .build());
      cli.ok(HARVEST);
      assertThat(elsewhere.targets()).hasSize(13).noneMatch(target -> target.contains(TOKEN));
    }
  }
}
