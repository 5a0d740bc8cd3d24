using System.Collections.Concurrent;
using System.Reflection;

namespace TexCluster.Protocol.Wire;

/// <summary>A record as its constructor's parameters, and the properties that give them back.</summary>
internal sealed record RecordShape(ConstructorInfo Constructor, PropertyInfo[] Properties)
{
    private static readonly ConcurrentDictionary<Type, RecordShape> Known = new();

    public static RecordShape Of(Type type) => Known.GetOrAdd(type, Discover);

    private static RecordShape Discover(Type type)
    {
        if (!type.IsSealed || type.GetConstructors() is not [var constructor])
        {
            throw new NotSupportedException($"{type} cannot be sent: it must be sealed, with one public constructor.");
        }

        const BindingFlags Readable = BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase;
        return new RecordShape(constructor, [.. constructor.GetParameters().Select(parameter =>
            type.GetProperty(parameter.Name!, Readable) is { } found && found.PropertyType == parameter.ParameterType
                ? found
                : throw new NotSupportedException($"{type} cannot be sent: no property gives {parameter.Name}."))]);
    }
}
