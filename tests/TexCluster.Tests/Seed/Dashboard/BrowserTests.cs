using System.IO.Compression;
using Microsoft.Playwright;
using TexCluster.Protocol.Http;
using TexCluster.Tests.Client;
using TexCluster.Tests.Client.Cluster;

namespace TexCluster.Tests.Seed.Dashboard;

/// <summary>The dashboard in a real browser. What it downloads is compared with a local run of the command.</summary>
public sealed class BrowserTests(SecureCluster cluster, OpenCluster open)
    : IClassFixture<SecureCluster>, IClassFixture<OpenCluster>, IDisposable
{
    private const string Hostile = "-<b>\"a'=..<script>";

    private readonly Workspace work = new(24, 20);

    private string Token => File.ReadAllText(Path.Combine(cluster.Keys, "token")).Trim();

    public void Dispose() => work.Dispose();

    [SkippableFact]
    public async Task Behind_the_token_a_dropped_image_becomes_the_texture_of_a_local_run()
    {
        await using var tab = await BrowserTab.OpenAsync(cluster);
        await SignInAsync(tab, "wrong");
        await tab.SeeAsync("refused that token");
        Assert.False(await tab.Page.Locator("main").IsVisibleAsync());
        await SignInAsync(tab, Token);

        await DropAsync(tab.Page.Locator("#create .sample"), $"{Hostile}.png", work.Sample);
        await tab.SeeAsync(Hostile);
        await tab.Page.GetByLabel("Method").SelectOptionAsync("texto");
        await EnterSizeAsync(tab, "#create", "12y");
        await tab.SeeAsync("12y is not a size");
        await EnterSizeAsync(tab, "#create", "96x64");

        var (name, bytes) = await tab.DownloadAsync();
        Assert.Matches(@"^\w+-seamless\.png$", name);
        Assert.Equal(work.Synth("--size", "96x64", "--method", "texto"), bytes);
        Assert.True(await tab.Page.GetByRole(AriaRole.Img, new() { Name = "tiled" }).IsVisibleAsync());

        await tab.Page.GetByText("Details of this job").PressAsync("Enter");
        await tab.SeeAsync($"synth {Hostile}.png");
        await tab.Page.GetByRole(AriaRole.Img, new() { Name = "Marginal error" }).WaitForAsync();
        await tab.Page.GetByRole(AriaRole.Cell, new() { Name = "tile" }).WaitForAsync();
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "Cluster" }).PressAsync("Enter");
        await tab.SeeAsync(Assert.Single(await cluster.Node.Coordinator.ListWorkersAsync()).Name);
        await tab.Page.GetByRole(AriaRole.Img, new() { Name = "Tasks a second" }).WaitForAsync();
        Assert.DoesNotContain(tab.Requests.Append(tab.Page.Url), url => url.Contains(Token));
        await tab.AssertWellBehavedAsync();
    }

    [SkippableFact]
    public async Task A_folder_becomes_an_archive_of_the_maps_of_a_local_run()
    {
        await using var tab = await BrowserTab.OpenAsync(cluster);
        var folder = Directory.CreateDirectory(work.PathOf("rock")).FullName;
        string[] maps = ["rock_color.png", "rock_height.png"];
        Array.ForEach([.. maps, "notes.txt"], file => File.Copy(work.Sample, Path.Combine(folder, file)));
        Directory.CreateDirectory(Path.Combine(folder, "textures"));
        File.Move(Path.Combine(folder, maps[1]), Path.Combine(folder, "textures", maps[1]));
        File.WriteAllText(Path.Combine(folder, "more.7z"), "an archive");
        await SignInAsync(tab, Token);

        var chooser = await tab.Page.RunAndWaitForFileChooserAsync(() => tab.Button("Folder").PressAsync("Enter"));
        await chooser.SetFilesAsync(folder);
        await tab.SeeAsync("rock, 2 images");
        await EnterSizeAsync(tab, "#create", "64");

        var (name, bytes) = await tab.DownloadAsync();
        await tab.SeeAsync("more.7z is left out");
        Outcome.Of("synth", folder, "-o", work.PathOf("local"), "--size", "64").AssertDone();
        using var archive = new ZipArchive(new MemoryStream(bytes));
        archive.ExtractToDirectory(work.PathOf("fetched"));
        Assert.Equal("rock-seamless.zip", name);
        Assert.All(maps, map => Assert.Equal(
            File.ReadAllBytes(work.PathOf($"local/{map}")), File.ReadAllBytes(work.PathOf($"fetched/{map}"))));
        await tab.AssertWellBehavedAsync();
    }

    [SkippableFact]
    public async Task The_slider_needs_no_job_to_move_and_then_renders_the_exact_blend()
    {
        await using var tab = await BrowserTab.OpenAsync(open, "#mix");
        using Workspace first = new(20, 20), second = new(24, 16);
        await DropAsync(tab.Page.GetByLabel("First sample"), "same.png", first.Sample);
        await DropAsync(tab.Page.GetByLabel("Second sample"), "same.png", second.Sample);
        await tab.SeeAsync("Sketch, 50 : 50");

        Task<string> PictureAsync() =>
            tab.Page.Locator("#mix .viewer canvas").EvaluateAsync<string>("c => c.toDataURL()");
        var before = await PictureAsync();
        await tab.Page.GetByRole(AriaRole.Slider).PressAsync("PageUp");
        Assert.NotEqual(before, await PictureAsync());

        Assert.Single(tab.Requests, url => url.EndsWith("/jobs", StringComparison.Ordinal));
        await EnterSizeAsync(tab, "#mix", "64");

        var (_, bytes) = await tab.DownloadAsync();
        string[] options = ["-o", work.Out, "--weights", "40,60", "--size", "64"];
        Outcome.Of(["mix", first.Sample, second.Sample, .. options]).AssertDone();
        Assert.Equal(File.ReadAllBytes(work.Out), bytes);
        await tab.AssertWellBehavedAsync();
    }

    [SkippableFact]
    public async Task Jobs_are_paged_cancelled_and_retried_by_keyboard()
    {
        var idle = new ServingSeed();
        await idle.InitializeAsync();
        try
        {
            await using var tab = await BrowserTab.OpenAsync(idle, "#jobs");
            var ids = new List<string>();
            while (ids.Count < 21)
            {
                ids.Add(await idle.DetachAsync("synth", work.Sample, "-o", work.Out));
            }

            await tab.SeeAsync(ids[^1]);
            Assert.Equal(20, await tab.Button("Cancel").CountAsync());
            await tab.Button("Older").PressAsync("Enter");
            await tab.SeeAsync(ids[0]);
            await tab.SeeAsync("waiting for a worker");
            await tab.Button("Cancel").PressAsync("Enter");
            await tab.Button("Retry").WaitForAsync();
            Assert.Equal(JobState.Cancelled, (await idle.FindAsync(ids[0])).State);

            // The row was drawn again meanwhile, and must have kept the focus.
            await tab.Page.Keyboard.PressAsync("Enter");
            await tab.Button("Cancel").WaitForAsync();

            // Another job took its place among those that run.
            Assert.Equal(JobState.Queued, (await idle.FindAsync(ids[0])).State);
            await tab.AssertWellBehavedAsync();
        }
        finally
        {
            await idle.DisposeAsync();
        }
    }

    private static async Task SignInAsync(BrowserTab tab, string token)
    {
        await tab.Page.GetByLabel("Token").FillAsync(token);
        await tab.Page.Keyboard.PressAsync("Enter");
    }

    private static async Task EnterSizeAsync(BrowserTab tab, string page, string size)
    {
        await tab.Page.Locator(page).GetByLabel("Size").FillAsync(size);
        await tab.Page.Locator($"{page} .primary").PressAsync("Enter");
    }

    private static async Task DropAsync(ILocator target, string name, string path)
    {
        await target.WaitForAsync();
        await target.EvaluateAsync(
            """
            (target, [name, content]) => {
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File([Uint8Array.from(atob(content), c => c.charCodeAt(0))], name));
                target.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
            }
            """,
            new[] { name, Convert.ToBase64String(File.ReadAllBytes(path)) });
    }
}
