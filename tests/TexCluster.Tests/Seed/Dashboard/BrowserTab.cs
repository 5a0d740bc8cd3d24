using System.Collections.Concurrent;
using Microsoft.Playwright;
using TexCluster.Tests.Client.Cluster;

namespace TexCluster.Tests.Seed.Dashboard;

/// <summary>A seed's dashboard, or another page, in Chromium. Skips the test where that is absent.</summary>
internal sealed class BrowserTab(IPlaywright playwright, IBrowser browser, IPage page, string origin) : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> requests = [], faults = [];

    public IPage Page => page;

    public IEnumerable<string> Requests => requests;

    public static Task<BrowserTab> OpenAsync(ServingSeed seed, string fragment = "") => OpenAsync(seed.Url, fragment);

    public static async Task<BrowserTab> OpenAsync(string origin, string path)
    {
        var program = Environment.GetEnvironmentVariable("TEXCLUSTER_CHROMIUM")
            ?? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
                .Select(folder => Path.Combine(folder, "chromium")).FirstOrDefault(File.Exists);
        Skip.If(program is null, "Chromium is absent. Install it, or name it in TEXCLUSTER_CHROMIUM.");

        var playwright = await Playwright.CreateAsync();
        var browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = program, Args = ["--disable-gpu", "--disable-quic", "--no-proxy-server"] });

        // The certificate comes from the authority that the test has just made.
        var page = await browser.NewPageAsync(new() { IgnoreHTTPSErrors = true });
        page.SetDefaultTimeout((float)ServingSeed.Patience.TotalMilliseconds / 2);
        var tab = new BrowserTab(playwright, browser, page, origin);
        tab.Listen();
        await page.GotoAsync($"{origin}/{path}");
        return tab;
    }

    public ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name });

    public Task SeeAsync(string text) => page.GetByText(text).Filter(new() { Visible = true }).First.WaitForAsync();

    public async Task<(string Name, byte[] Bytes)> DownloadAsync()
    {
        var download = await page.RunAndWaitForDownloadAsync(() => Button("Download").PressAsync("Enter"));
        return (download.SuggestedFilename, await File.ReadAllBytesAsync(await download.PathAsync()));
    }

    /// <summary>No request left the origin, no script failed, and no name became an element.</summary>
    public async Task AssertWellBehavedAsync()
    {
        Assert.All(requests, url => Assert.StartsWith($"{origin}/", url.Replace("blob:", "")));
        Assert.Empty(faults);
        Assert.Equal(0, await page.Locator("body b, body > * script").CountAsync());
        Assert.True(await page.EvaluateAsync<bool>("isSecureContext"));
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }

    private void Listen()
    {
        page.Request += (_, request) => requests.Enqueue(request.Url);
        page.PageError += (_, error) => faults.Enqueue(error);
        page.Console += (_, message) =>
        {
            // The browser also logs each 401 and 404, which are ordinary answers of the API.
            if (message.Type == "error" && !message.Text.StartsWith("Failed to load", StringComparison.Ordinal))
            {
                faults.Enqueue(message.Text);
            }
        };
    }
}
