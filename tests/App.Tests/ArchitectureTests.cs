using System.Reflection;
using System.Runtime.CompilerServices;
using System.Xml.Linq;

namespace PhaseBci.App.Tests;

public class ArchitectureTests
{
    private static readonly string[] Projects = ["Core", "Stimulus", "Acquisition", "Decoding", "Live", "App"];

    [Theory]
    [InlineData("Core")]
    [InlineData("Stimulus", "Core")]
    [InlineData("Acquisition", "Core")]
    [InlineData("Decoding", "Core")]
    [InlineData("Live", "Acquisition", "Decoding", "Stimulus")]
    [InlineData("App", "Live")]
    public void Only_Live_joins_the_libraries(string project, params string[] expected) =>
        Assert.Equal(expected, References(project, "ProjectReference").Select(Path.GetFileNameWithoutExtension).Order());

    [Fact]
    public void The_decoders_bring_no_graphics_network_or_native_library() => Assert.Equal(
        ["MathNet.Numerics", "Microsoft.Extensions.Logging.Abstractions", "System.Numerics.Tensors", "Tomlyn"],
        References("Core", "PackageReference").Concat(References("Decoding", "PackageReference")).Order());

    [Theory]
    [InlineData("Core", @"\b(File|Directory|Console)\.[A-Z]|FileStream|System\.Net|(Dll|Library)Import")]
    [InlineData("Decoding", @"\bConsole\.[A-Z]|System\.Net|(Dll|Library)Import")]
    public void A_library_keeps_away_from_what_is_not_its_job(string project, string forbidden)
    {
        string[] sources = Directory.GetFiles(Repository.PathOf(project), "*.cs", SearchOption.AllDirectories);
        Assert.NotEmpty(sources);
        Assert.All(
            sources.Where(path => !path.EndsWith(".g.cs", StringComparison.Ordinal)),
            path => Assert.DoesNotMatch(forbidden, File.ReadAllText(path)));
    }

    [Fact]
    public void Only_tests_see_internals() => Assert.All(
        Projects.SelectMany(project => Assembly.Load(project == "App" ? "phasebci" : $"PhaseBci.{project}")
            .GetCustomAttributes<InternalsVisibleToAttribute>()),
        friend => Assert.True(Directory.Exists(Repository.PathOf($"tests/{friend.AssemblyName["PhaseBci.".Length..]}"))));

    [Fact]
    public void No_folders_need_each_other()
    {
        FolderGraph graph = FolderGraph.Of(Projects);
        Assert.Contains(graph.Uses, use => use is ("App/Commands", "App/Cli", _));
        Assert.Empty(graph.InCycles().Select(use => $"{use.From} needs {use.To}: {use.Example}"));
    }

    private static IEnumerable<string> References(string project, string kind) =>
        XDocument.Load(Repository.PathOf($"{project}/{project}.csproj")).Descendants(kind).Select(
            item => (string)item.Attribute("Include")!);
}
