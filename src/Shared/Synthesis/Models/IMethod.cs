using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Storage;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Models;

/// <summary>A way to learn a texture.</summary>
internal interface IMethod
{
    /// <summary>The name in <c>--method</c> and in model files.</summary>
    string Name { get; }

    /// <summary>The oldest model format that it reads.</summary>
    int FirstModelVersion => 1;

    IReadOnlyList<JobOption> Options { get; }

    /// <summary>Every type of <see cref="ITask{TResult}"/> that its plans run.</summary>
    IReadOnlyList<Type> TaskTypes { get; }

    Task<IModel> TrainAsync(Exemplar exemplar, MethodSettings settings, Rng rng, IExecutor executor);

    /// <summary>Reads what <see cref="IModel.Write"/> wrote.</summary>
    IModel Read(ModelReader reader, int revision);
}
