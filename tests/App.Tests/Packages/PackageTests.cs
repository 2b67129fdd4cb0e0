using System.Text.Json;

namespace PhaseBci.App.Tests.Packages;

public class PackageTests
{
    [Fact]
    public void Every_package_that_travels_with_the_program_has_its_notice()
    {
        var dependencies = JsonElement.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "phasebci.deps.json")));
        string[] packages =
        [
            .. dependencies.GetProperty("libraries").EnumerateObject()
                .Where(library => library.Value.GetProperty("type").ValueEquals("package"))
                .Select(library => library.Name.Split('/')[0]),
        ];

        // A row of the table stands for a package and for those whose names continue its own.
        var named = File.ReadAllText(Repository.PathOf("THIRD-PARTY-NOTICES.md")).Split('`').Where((_, index) => index % 2 == 1);
        Assert.NotEmpty(packages);
        Assert.All(
            packages, package => Assert.Contains(named, name => $"{package}.".StartsWith($"{name}.", StringComparison.Ordinal)));
    }
}
