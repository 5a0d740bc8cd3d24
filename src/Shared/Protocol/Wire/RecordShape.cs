using System.Collections.Concurrent;
using System.Reflection;

namespace TexCluster.Protocol.Wire;

/// <summary>A record as the properties that give its constructor's parameters, then those that are set after.</summary>
internal sealed record RecordShape(ConstructorInfo Constructor, int Parameters, PropertyInfo[] Properties)
{
    private static readonly ConcurrentDictionary<Type, RecordShape> Known = new();

    public static RecordShape Of(Type type) => Known.GetOrAdd(type, Discover);

    /// <summary>The type of the items of a list that is declared read-only, and otherwise null.</summary>
    public static Type? ItemOfList(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>)
            ? type.GenericTypeArguments[0]
            : null;

    public object Create(object?[] values)
    {
        var record = Constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, values[..Parameters], null);
        for (var i = Parameters; i < values.Length; i++)
        {
            Properties[i].SetValue(record, values[i]);
        }

        return record;
    }

    private static RecordShape Discover(Type type)
    {
        if (!type.IsSealed || type.GetConstructors() is not [var constructor])
        {
            throw new NotSupportedException($"{type} cannot be sent: it must be sealed, with one public constructor.");
        }

        const BindingFlags Readable = BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase;
        PropertyInfo[] given = [.. constructor.GetParameters().Select(parameter =>
            type.GetProperty(parameter.Name!, Readable) is { } found && found.PropertyType == parameter.ParameterType
                ? found
                : throw new NotSupportedException($"{type} cannot be sent: no property gives {parameter.Name}."))];
        var later =
            type.GetProperties(Readable).Where(property => property.SetMethod is { IsPublic: true }).Except(given);
        return new RecordShape(
            constructor, given.Length, [.. given, .. later.OrderBy(property => property.Name, StringComparer.Ordinal)]);
    }
}
