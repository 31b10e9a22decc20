using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Slipwalk.Tests;

/// <summary>
/// Holds the library's folders to the layers of docs/architecture.md. They share one namespace, so the compiler is
/// asked where each name is declared.
/// </summary>
public class LayerTests
{
    /// <summary>From the bottom up. Folders on one level may not use each other.</summary>
    private static readonly string[][] Levels =
    [
        ["Model"],
        ["Terrain", "Numerics"],
        ["Guidance"],
        ["Paper", "RigidBody"],
        ["Anatomy", "Contact", "Locomotion"],
        ["SpringMass", "WholeBody", "Estimation"],
        ["Routing"],
        ["Control", "Scenarios"],
        ["Simulation", "Engine"],
        ["Plants"],
        ["Walks"],
        ["Batch", "Analysis"],
    ];

    private static readonly string Library = Path.Combine(AppContext.BaseDirectory, "Library");
    private static readonly Lazy<List<Use>> Uses = new(() => FindUses(Sources()));

    [Fact]
    public void ALayerUsesOnlyThoseBelowIt()
    {
        Assert.Equal(Levels.SelectMany(level => level).Order(), Sources().Select(Folder).Distinct().Order());
        Assert.Contains(Uses.Value, use => use is { From: "Control", To: "Locomotion", Type: nameof(GaitPlanner) });
        Assert.Empty(Upward(Uses.Value));
    }

    [Theory]
    [InlineData("Model", "GaitPlanner? _planner;")]
    [InlineData("Terrain", "double _cost = FootholdSearch.Horizon;")]
    [InlineData("RigidBody", "double _speed = new Hlip(new()).Period;")]
    public void AUseOfAHigherOrLevelLayerIsFound(string folder, string member)
    {
        var intruder = CSharpSyntaxTree.ParseText(
            $"namespace Slipwalk; class Intruder {{ {member} }}",
            path: Path.Combine(Library, folder, "Intruder.cs"),
            cancellationToken: TestContext.Current.CancellationToken);

        Assert.Contains(Upward(FindUses([.. Sources(), intruder], only: intruder)), use => use.From == folder);
    }

    [Fact]
    public void TheGaitPlannerKnowsNothingOfSpringsOrJoints()
    {
        string[] springs =
        [
            nameof(Robot), nameof(RobotModel), nameof(Briefing), nameof(ControllerSettings),
            nameof(Observation), nameof(LegState), nameof(Command), nameof(LegCommand),
        ];

        Assert.DoesNotContain(Uses.Value, use => use.From == "Locomotion" && springs.Contains(use.Type));
    }

    [Fact]
    public void NoControllerSeesTheTrueGround()
    {
        var controlling = Uses.Value.Where(
            use => use.From is not ("Scenarios" or "Contact") && Level(use.From) <= Level("Control"));

        Assert.DoesNotContain(controlling, use => use.Type is nameof(Ground) or nameof(Terrain));
        Assert.DoesNotContain(controlling, use => use.To == "Contact");
    }

    private static IEnumerable<Use> Upward(List<Use> uses) => uses.Where(use => Level(use.To) >= Level(use.From));

    private static int Level(string folder) => Array.FindIndex(Levels, level => level.Contains(folder));

    private static string Folder(SyntaxTree file) =>
        Path.GetRelativePath(Library, file.FilePath).Split(Path.DirectorySeparatorChar)[0];

    private static List<SyntaxTree> Sources() =>
    [
        .. Directory.EnumerateFiles(Library, "*.cs", SearchOption.AllDirectories)
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path)),
    ];

    /// <summary>Every name in one folder that stands for something declared in another.</summary>
    private static List<Use> FindUses(List<SyntaxTree> sources, SyntaxTree? only = null)
    {
        var usings = CSharpSyntaxTree.ParseText("""
            global using System;
            global using System.Collections.Generic;
            global using System.Linq;
            global using System.Runtime.CompilerServices;
            global using System.Threading;
            global using System.Threading.Tasks;
            """);
        var runtime = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        var framework = Directory.EnumerateFiles(runtime, "System*.dll")
            .Where(path => !path.EndsWith(".Native.dll", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create("Layers", [.. sources, usings], framework);
        return
        [
            .. from file in only is null ? sources : [only]
               let model = compilation.GetSemanticModel(file)
               from node in file.GetRoot().DescendantNodes()
               where node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax
               let symbol = model.GetSymbolInfo(node).Symbol
               let type = symbol as INamedTypeSymbol ?? symbol?.ContainingType
               let home = type is { IsTupleType: false, IsAnonymousType: false } ? type.Locations[0].SourceTree : null
               where home is not null && Folder(home) != Folder(file)
               select new Use(Folder(file), Folder(home), type.Name, Path.GetFileName(file.FilePath)),
        ];
    }

    private sealed record Use(string From, string To, string Type, string File);
}
