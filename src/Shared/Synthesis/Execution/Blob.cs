namespace TexCluster.Synthesis.Execution;

/// <summary>
/// Bulk data that tasks share and never change. Locally it is just the object; an executor that sends tasks
/// elsewhere may send the value once and refer to it afterwards.
/// </summary>
internal sealed class Blob<T>(T value) : IBlob
    where T : class
{
    public T Value { get; } = value;

    object IBlob.Value => Value;
}

/// <summary>A blob of any type.</summary>
internal interface IBlob
{
    object Value { get; }
}
