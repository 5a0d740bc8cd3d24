using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Discrete;
using TexCluster.Transport.Mixtures;

namespace TexCluster.Synthesis.Solvers.Mixtures;

/// <summary>One row of the costs between two mixtures' components.</summary>
internal sealed record MeasureComponent(Gaussian Source, Blob<Mixture> Target, int Index) : ITask<double[]>
{
    public ShardKey Shard => new("component", Index);

    public double[] Run(CancellationToken cancellation) =>
        Array.ConvertAll(Target.Value.Components, component => Bures.SquaredDistance(Source, component));
}

/// <summary>One source component's part of a mixture map, from the flows that leave it.</summary>
internal sealed record MapComponent(Gaussian Source, Blob<Mixture> Target, Flow[] Flows, double[]? Units)
    : ITask<MappedComponent>
{
    public ShardKey Shard => new("component", Flows[0].Source);

    public long Cost => Flows.Length;

    public MappedComponent Run(CancellationToken cancellation)
    {
        var weight = Flows.Sum(flow => flow.Mass);
        var reached = new Mixture(
            Array.ConvertAll(Flows, flow => flow.Mass / weight),
            Array.ConvertAll(Flows, flow => Target.Value.Components[flow.Target]));
        return new MappedComponent(Density.Of(Source, weight, Units), AffineMap.Toward(Source, reached));
    }
}

internal sealed record MappedComponent(Density Density, AffineMap Map);
