using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>Draws UDIM tiles from a stored model, each a window of one texture.</summary>
/// <param name="Render">Its size is that of each tile.</param>
internal sealed record UdimJob(
    string Model, string Output, UdimTiles Tiles, RenderSettings Render, OutputSettings Writing) : IJob
{
    public IReadOnlyList<string> Inputs => [Model];

    public IReadOnlyList<string> Outputs => Writing.Beside(Output);

    public void Validate()
    {
        if (Render.Window is not null || Writing.Preview is not null)
        {
            throw new OptionException(
                $"{JobOptions.Window} and {JobOptions.Preview} are for one picture, and {JobOptions.Udim} draws many. "
                + $"Keep one.");
        }

        Render.Validate();
        Writing.Validate();
    }

    public async Task<JobReport> RunAsync(IJobFiles files, IExecutor executor)
    {
        var (model, maps) = files.ReadModel(Model);
        var size = Render.Resolve(model.ExemplarSize).Window.Size;
        if (maps.IsFolder && Output.Contains(JobPath.UdimToken, StringComparison.Ordinal))
        {
            throw new BadInputException(
                $"{Model} is of a material, whose maps get their tiles' numbers. Give -o a folder's plain name.");
        }

        // A method that draws a whole texture at once draws no more of UDIM space than it must.
        var grid = model.DrawsWhole ? Tiles.Extent : UdimTiles.Space;
        var canvas = Canvas.Of(new Size(grid.Width * size.Width, grid.Height * size.Height), Render.Tile, Render.Seed);
        var whole = new Lazy<Task<Image>>(() => Renderer.DrawAsync(
            model, canvas, Window.Whole(canvas.Untiled ?? canvas.Period), executor));

        var targets = MapTarget.For(Output, maps, Writing, files);
        files.WarnOfElements(Output, model, maps, canvas);
        foreach (var (index, tile) in Tiles.Numbers.Index())
        {
            var named = Array.ConvertAll(targets, target => target with { Name = UdimTiles.NameOf(target.Name, tile) });
            var picture = new PictureOutput(Output, maps, size, named, Writing, files);
            var window = UdimTiles.WindowOf(tile, size, grid);
            var part = new PartExecutor(executor, index, Tiles.Numbers.Length);
            var ids = Writing.IdMap is { } name ? new IdMapOutput(UdimTiles.NameOf(name, tile), size, files) : null;
            await (model.DrawsWhole && ids is null
                ? picture.WriteAsync(await whole.Value, window, part)
                : new TextureOutput(picture, canvas, window) { Ids = ids }.WriteAsync(model, null, part));
        }

        Fact[] facts = [Fact.Of("method", model.Method), Fact.Of("tiles", string.Join(",", Tiles.Numbers))];
        var note = $", {Counted.Of(Tiles.Numbers.Length, "UDIM tile")}";
        return PictureOutput.ReportOf(Output, maps, size, targets, note, facts);
    }
}
