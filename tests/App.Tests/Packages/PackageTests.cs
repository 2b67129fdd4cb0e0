using System.Reflection;
using System.Text.Json;
using PublicApiGenerator;

namespace PhaseBci.App.Tests.Packages;

public class PackageTests
{
    [Theory]
    [InlineData("Core")]
    [InlineData("Stimulus")]
    [InlineData("Acquisition")]
    [InlineData("Decoding")]
    [InlineData("Live")]
    public void What_is_public_is_what_was_promised(string library)
    {
        string promised = Repository.PathOf($"{library}/PublicApi.txt");
        string actual = Assembly.Load($"PhaseBci.{library}")
            .GeneratePublicApi(new ApiGeneratorOptions
            {
                IncludeAssemblyAttributes = false,
                TreatRecordsAsClasses = false,
                ExcludeAttributes = [typeof(System.Runtime.CompilerServices.AsyncIteratorStateMachineAttribute).FullName!],
            })
            .ReplaceLineEndings("\n").TrimEnd() + "\n";
        if (!File.Exists(promised) || File.ReadAllText(promised) != actual)
        {
            string found = Path.Combine(AppContext.BaseDirectory, $"{library}.PublicApi.txt");
            File.WriteAllText(found, actual);
            Assert.Fail($"The public surface of {library} has changed. If that is meant, copy {found} over {promised}.");
        }
    }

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
