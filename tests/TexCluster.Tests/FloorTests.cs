using Mono.Cecil;

namespace TexCluster.Tests;

/// <summary>
/// Holds the floors of docs/architecture.md on the compiled code. A component is a folder directly in a project, or in
/// Methods or Editing, with all below it; a project's own files are one too.
/// </summary>
public sealed class FloorTests
{
    private static readonly string[] Assemblies =
    [
        "TexCluster.Transport", "TexCluster.Imaging", "TexCluster.Synthesis", "TexCluster.Protocol", "TexCluster.Seed",
        "TexCluster.Worker", "texcluster",
    ];

    /// <summary>From the ground up. A name stands for every component that starts with it.</summary>
    private static readonly string[][] Floors =
    [
        ["Imaging", "Synthesis.", "Synthesis.Execution", "Synthesis.Storage", "Synthesis.Options"],
        ["Transport", "Synthesis.Solvers", "Synthesis.Fields", "Synthesis.Materials"],
        ["Synthesis.Models", "Synthesis.Rendering"],
        ["Synthesis.Methods"],
        ["Synthesis.Editing", "Synthesis.Scoring", "Synthesis.Faces"],
        ["Synthesis.Jobs", "Synthesis.Disk", "Synthesis.Api"],
        ["Protocol"],
        ["Seed", "Worker", "Client"],
    ];

    private static readonly Lazy<Use[]> Uses =
        new(() => [.. Assemblies.SelectMany(UsesIn).DistinctBy(use => (use.From, use.To))]);

    [Fact]
    public void No_component_uses_a_floor_above_its_own() =>
        Assert.Empty(Uses.Value.Where(use => FloorOf(use.To) > FloorOf(use.From)).Select(use => use.Example));

    [Fact]
    public void No_components_form_a_cycle()
    {
        Assert.Contains(Uses.Value, use => use is { From: "Synthesis.Jobs", To: "Synthesis.Methods.Coherent" });
        Assert.Empty(InCycles(Uses.Value));
    }

    [Fact]
    public void A_cycle_of_any_length_is_found() =>
        Assert.Equal(
            ["ab", "bc", "ca"],
            InCycles([new("a", "b", "ab"), new("b", "c", "bc"), new("c", "a", "ca"), new("c", "d", "cd")]));

    private static IEnumerable<string> InCycles(Use[] uses)
    {
        bool Leads(string from, string to, HashSet<string> seen) =>
            from == to || (seen.Add(from) && uses.Any(use => use.From == from && Leads(use.To, to, seen)));
        return uses.Where(use => Leads(use.To, use.From, [])).Select(use => use.Example);
    }

    private static int FloorOf(string component) =>
        Array.FindIndex(
            Floors,
            names => names.Any(name => component == name || component.StartsWith($"{name}.", StringComparison.Ordinal)))
            is >= 0 and var floor ? floor : throw new InvalidOperationException($"{component} is on no floor.");

    private static IEnumerable<Use> UsesIn(string assembly) =>
        from type in ModuleDefinition.ReadModule(Path.Join(AppContext.BaseDirectory, $"{assembly}.dll")).GetTypes()
        let own = ComponentOf(type)
        where own is not null
        from used in TypesIn(type).SelectMany(Parts)
        let other = ComponentOf(used)
        where other is not null && other != own
        select new Use(own, other, $"{type.FullName} uses {used.FullName}");

    private static IEnumerable<TypeReference> TypesIn(TypeDefinition type) =>
    [
        type.BaseType,
        .. type.Interfaces.Select(implemented => implemented.InterfaceType),
        .. type.Fields.Select(field => field.FieldType),
        .. type.Methods.SelectMany(TypesIn),
        .. type.Methods.Where(method => method.HasBody).SelectMany(method => method.Body.Instructions)
            .SelectMany(step => step.Operand switch
            {
                TypeReference named => [named],
                MethodReference called => TypesIn(called),
                FieldReference field => [field.DeclaringType],
                _ => [],
            }),
    ];

    private static IEnumerable<TypeReference> TypesIn(MethodReference method) =>
    [
        method.DeclaringType, method.ReturnType, .. method.Parameters.Select(parameter => parameter.ParameterType),
        .. (method as GenericInstanceMethod)?.GenericArguments ?? [],
    ];

    private static IEnumerable<TypeReference> Parts(TypeReference type) => type switch
    {
        null or GenericParameter => [],
        GenericInstanceType generic => generic.GenericArguments.SelectMany(Parts).Append(generic.ElementType),
        TypeSpecification wrapped => Parts(wrapped.ElementType),
        _ => [type],
    };

    /// <summary>The public types are in two namespaces, and so are known by their assembly.</summary>
    private static string ComponentOf(TypeReference type) =>
        type.DeclaringType is { } outer ? ComponentOf(outer) : type.Namespace.Split('.') switch
        {
            ["TexCluster"] or ["TexCluster", "Transport"] => $"{type.Scope.Name.Split('.')[1]}.Api",
            ["TexCluster", var project] => $"{project}.",
            ["TexCluster", "Synthesis", "Methods" or "Editing", _, ..] parts => string.Join('.', parts[1..4]),
            ["TexCluster", var project, var folder, ..] => $"{project}.{folder}",
            _ => null,
        };

    private sealed record Use(string From, string To, string Example);
}
