using TexCluster;

/// <summary>Synthesizes, trains, renders, mixes and edits.</summary>
internal static class Textures
{
    public static async Task RunAsync()
    {
        var pebbles = Texture.Load("pebbles.png");
        var more = await pebbles.SynthesizeAsync(new() { Size = new(640, 480), Seed = 7 });
        more.Save("more.png");

        var method = TextureMethod.Coherent.With("variety", 80);
        var model = await TextureModel.TrainAsync(pebbles, new() { Method = method });
        model.Save("pebbles.texmodel");

        var stored = TextureModel.Load("pebbles.texmodel");
        var corner = await stored.RenderAsync(new() { Size = new(100_000, 100_000), Window = new(5000, 0, 320, 200) });
        float[] samples = corner.Maps[0].ToArray();
        Console.WriteLine(samples.Length); // 192000

        var blend = await TextureModel.MixAsync([pebbles, Texture.Load("bark.png")], [0.7, 0.3]);
        await blend.RenderToFileAsync("blend.png", new() { Size = new(320, 200) });

        var tile = await pebbles.FillAsync(new() { MakeTile = true });
        var bark = Texture.Load("bark.png");
        var brown = await tile.RecolorAsync([bark]);
        var carved = await pebbles.StyleAsync(bark, new() { Strength = 0.9f });
        carved.Save("carved.png");

        var scores = await brown.ScoreAsync(bark);
        Console.WriteLine(scores.Color < 5); // True

        var job = TextureJob.Of("synth").With("input", "bricks.png").With("output", "wall.png").With("size", 320);
        var report = await job.With("even-light").RunAsync();
        Console.WriteLine(report.Figures["width"]); // 320

        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        var progress = new Progress<WorkProgress>(step => Console.Error.WriteLine($"{step.Stage} {step.Fraction:P0}"));
        await model.RenderToFileAsync(
            "deep.tif",
            new() { Threads = 2, Progress = progress },
            new() { Depth = SampleDepth.Bits16 },
            patience.Token);
    }
}
