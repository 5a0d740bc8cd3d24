using TexCluster.Synthesis.Storage;
using TexCluster.Transport.Mixtures;

namespace TexCluster.Synthesis.Solvers.Mixtures;

/// <summary>A mixture map in a model file: for each source component, its density and its affine map.</summary>
internal static class MixtureMapFormat
{
    public const int MaxComponents = 1024;

    /// <summary>Far above any value that a fit gives, and far below what overflows.</summary>
    private const float MaxMagnitude = 1e15f;

    public static void Write(MixtureMap map, ModelWriter writer) =>
        writer.WriteList(
            [.. map.Densities.Zip(map.Maps, (density, affine) => new MappedComponent(density, affine))], part =>
        {
            writer.WriteArray<double>([part.Density.LogPeak]);
            writer.WriteArray<float>(part.Density.Mean);
            writer.WriteArray<float>(part.Density.Whitening);
            writer.WriteArray<float>(part.Map.Linear);
            writer.WriteArray<float>(part.Map.Shift);
        });

    /// <exception cref="InvalidDataException">It is not a map of that dimension.</exception>
    public static MixtureMap Read(ModelReader reader, int dimension)
    {
        ModelReader.Require(dimension > 0 && (long)dimension * dimension <= int.MaxValue, "a mixture's dimension");
        var parts = reader.ReadList("a mixture's size", 1, MaxComponents, _ => new MappedComponent(
            ReadDensity(reader, dimension),
            new AffineMap(
                ReadValues(reader, "a component's map", dimension * dimension),
                ReadValues(reader, "a component's shift", dimension))));
        return new MixtureMap([.. parts.Select(part => part.Density)], [.. parts.Select(part => part.Map)]);
    }

    private static Density ReadDensity(ModelReader reader, int dimension)
    {
        var logPeak = reader.ReadArray<double>("a component's weight", 1)[0];
        ModelReader.Require(Math.Abs(logPeak) <= MaxMagnitude, "a component's weight");
        var mean = ReadValues(reader, "a component's mean", dimension);
        var whitening = ReadValues(reader, "a component's whitening", dimension * dimension);
        for (var i = 0; i < dimension; i++)
        {
            var row = whitening.AsSpan(i * dimension, dimension);
            ModelReader.Require(row[i] > 0 && !row[(i + 1)..].ContainsAnyExcept(0f), "a component's whitening");
        }

        return new Density(mean, whitening, logPeak);
    }

    private static float[] ReadValues(ModelReader reader, string what, int count)
    {
        var values = reader.ReadArray<float>(what, count);
        ModelReader.Require(Array.TrueForAll(values, value => Math.Abs(value) <= MaxMagnitude), what);
        return values;
    }
}
