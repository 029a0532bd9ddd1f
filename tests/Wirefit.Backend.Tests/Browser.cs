using Microsoft.Playwright;

namespace Wirefit.Backend.Tests;

/// <summary>The machine's Chromium, headless, which can reach loopback and nothing else.</summary>
internal sealed class Browser(IPlaywright driver, IBrowser chromium) : IAsyncDisposable
{
    /// <summary>Script errors, policy violations and requests to other hosts.</summary>
    public List<string> Faults { get; } = [];

    public static async Task<Browser> StartAsync()
    {
        var path = Repository.FindTool("chromium") ?? Repository.FindTool("google-chrome");
        Repository.Require(path is not null, "The pages need chromium or google-chrome on PATH.");
        var driver = await Playwright.CreateAsync();
        return new Browser(driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"] }));
    }

    /// <summary>Saves a picture for the docs into the folder that <c>WIREFIT_SCREENSHOTS</c> names, if it is set.</summary>
    public static async Task PictureAsync(IPage page, string name)
    {
        if (Environment.GetEnvironmentVariable("WIREFIT_SCREENSHOTS") is { Length: > 0 } folder)
        {
            await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}.png"), FullPage = true });
        }
    }

    public async Task<IPage> OpenAsync(Uri url)
    {
        var page = await chromium.NewPageAsync(new() { ViewportSize = new() { Width = 1100, Height = 700 } });
        page.SetDefaultTimeout(60_000);
        page.PageError += (_, error) => Faults.Add(error);
        page.Console += (_, message) => Faults.AddRange(message.Text.Contains("Content Security Policy") ? [message.Text] : []);
        page.Request += (_, request) => Faults.AddRange(request.Url.StartsWith("http", StringComparison.Ordinal) && new Uri(request.Url).Authority != url.Authority ? [request.Url] : []);
        page.Dialog += async (_, dialog) => await dialog.AcceptAsync();
        await page.GotoAsync(url.AbsoluteUri);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await chromium.CloseAsync();
        driver.Dispose();
    }
}
