using TexCluster.Imaging.Codecs;
using TexCluster.Samples;
using TexCluster.Transport.Randomness;

if (args is not [var folder] || !Directory.Exists(folder))
{
    Console.Error.WriteLine("error: name one existing folder to draw the samples in, such as samples.");
    return 2;
}

var rng = Rng.FromSeed(0);
(string Name, Func<Rng, Surface> Build)[] samples =
[
    ("pebbles", Pebbles.Build),
    ("bark", Bark.Build),
    ("bricks", Bricks.Build),
];

foreach (var (name, build) in samples)
{
    var image = Camera.Photograph(build(rng.For(name)), rng.For("sensor"));
    var path = Path.Combine(folder, $"{name}.png");
    using var file = File.Create(path);
    ImageFormats.Write(image, ImageFormat.Png, file);
    Console.WriteLine(path);
}

return 0;
