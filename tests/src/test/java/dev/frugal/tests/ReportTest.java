package dev.frugal.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.frugal.tests.bench.Scaling;
import dev.frugal.tests.support.Places;
import dev.frugal.tests.support.Shell;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Opens the pages of {@code frugal explain} in headless Chromium. Screenshots go to the target folder. */
class ReportTest {
    @TempDir
    Path folder;

    private ChromeDriver browser;

    private static Optional<File> onPath(String name) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(entry -> new File(entry, name))
                .filter(File::canExecute)
                .findFirst();
    }

    @BeforeEach
    void startBrowser() {
        assumeTrue(
                onPath("chromium").isPresent() && onPath("chromedriver").isPresent(),
                "chromium and chromedriver are not on the PATH");
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium").orElseThrow())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--window-size=1500,960");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver").orElseThrow())
                        .build(),
                options);
    }

    @AfterEach
    void closeBrowser() {
        if (browser != null) {
            List<String> errors = browser.manage().logs().get("browser").getAll().stream()
                    .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                    .map(Object::toString)
                    .toList();
            browser.quit();
            assertThat(errors).isEmpty();
        }
    }

    private void open(Path program, String options) {
        Path page = folder.resolve("report.html");
        Shell run = Shell.script(
                program.getParent(),
                "frugal explain " + options + " '" + program.getFileName() + "' -o '" + page + "'");
        assertThat(run.status()).as(run.err()).isZero();
        browser.get(page.toUri().toString());
    }

    private List<WebElement> all(String selector) {
        return browser.findElements(By.cssSelector(selector));
    }

    private void click(String selector, String text) {
        all(selector).stream()
                .filter(element -> element.getText().contains(text))
                .findFirst()
                .orElseThrow()
                .click();
    }

    private void screenshot(String name) throws IOException {
        Files.write(Places.ROOT.resolve("tests/target/" + name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
    }

    @Test
    void showsPassesPredicatesGuardsAndCounts() throws IOException {
        open(Places.ROOT.resolve("examples/stepping.sl"), "");
        assertThat(all("#canvas .inserted")).isNotEmpty();
        assertThat(all("#canvas .replaced")).isNotEmpty();
        assertThat(all("#canvas .removed")).isNotEmpty();
        assertThat(all("#guards").getFirst().getText()).contains("is big", "specialized to big");
        assertThat(all("#operations .fewer").stream().map(WebElement::getText)).anyMatch(row -> row.startsWith("mul"));
        screenshot("report");
        click("#stages button", "input");
        assertThat(all("#canvas .inserted")).isEmpty();
        click("#term option", "mul");
        assertThat(all("#canvas").getFirst().getText()).contains("D-Safe", "Earliest", "TLatest", "cost 6000");
        screenshot("predicates");
    }

    @Test
    void aRemarkLeadsToItsLineAndUsersTextStaysText() throws IOException {
        String hostile = "</script><img src=x onerror=alert(1)><!--/*SCRIPT*/";
        open(
                Files.writeString(
                        folder.resolve("<b>.fg"),
                        "function f(a, b) {\n  do {\n    println(\"" + hostile
                                + "\");\n    x = a / b;\n  } while (x < 0);\n}\nfunction main() { f(1, 2); }"),
                "--passes=lcm");
        WebElement remark = all("#remarks [data-kind=blocked]").getFirst();
        assertThat(remark.getText()).contains("a / b may fail, and line 3 prints first");
        remark.findElement(By.tagName("a")).click();
        assertThat(all("#source .selected").getFirst().getText()).contains("x = a / b;");
        assertThat(all("#source").getFirst().getText()).contains(hostile);
        assertThat(all("img, #heading b")).isEmpty();
    }

    @Test
    void opensOnWhereTheTimeWent() throws IOException {
        String hostile = "/* <img src=x onerror=alert(1)> */";
        open(
                Files.writeString(
                        folder.resolve("a.js"), ExplainTest.LOGGED_SEARCH.replace("find(", "find(" + hostile)),
                "");
        WebElement first = all("#entries li").getFirst();
        assertThat(first.getDomAttribute("data-waste")).isEqualTo("rescan");
        assertThat(first.getText())
                .contains(
                        "%",
                        "line 5",
                        "rows.find(" + hostile,
                        "scans the same 300 elements",
                        "It ran 900 times",
                        "its callback calls log(row)",
                        "build an index");
        assertThat(all("img")).isEmpty();
        all("#L1").getFirst().click();
        first.findElement(By.tagName("a")).click();
        assertThat(all("#source .selected").getFirst().getText()).contains("rows.find(");
        screenshot("summary");
    }

    @Test
    void anEntryLeadsToThePassesThatSavedItsWork() throws IOException {
        open(
                Files.writeString(
                        folder.resolve("a.fg"), RemarksTest.PROGRAM.replace("often(1 << 900)", "often(pow(3, 9000))")),
                "");
        click("#unit option", "seldom");
        assertThat(all("#remarks").getFirst().getText()).contains("total(xs) reads what line 4 may change");
        assertThat(all("#entries li").getFirst().getText())
                .contains("line 8", "a * a", "ran 9,000 times", "Frugal saves work here");
        click("#entries a", "line 8");
        assertThat(all("#unit option:checked").getFirst().getText()).startsWith("often");
        assertThat(all("#remarks").getFirst().getText()).doesNotContain("is rotated");
        all("#housekeeping").getFirst().click();
        assertThat(all("#remarks").getFirst().getText()).contains("is rotated");
    }

    @Test
    void aFunctionOfFiveHundredBlocksCanBeNavigated() throws IOException {
        open(
                Files.writeString(folder.resolve("large.fg"), Scaling.source(false, 3400, 1) + "function main() {}"),
                "--passes=lcm");
        assertThat(all(".block").size()).isGreaterThanOrEqualTo(500);
        click("#tools button", "Next change");
        WebElement selected = all("#canvas .selected").getFirst();
        assertThat(selected.getRect().getY()).isBetween(0, 960);
        screenshot("large");
    }
}
