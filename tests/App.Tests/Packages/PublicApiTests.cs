using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using PublicApiGenerator;

namespace PhaseBci.App.Tests.Packages;

/// <summary>What is promised: all that is public and not marked as experimental.</summary>
public class PublicApiTests
{
    public static TheoryData<string> Libraries => ["Core", "Stimulus", "Acquisition", "Decoding", "Live"];

    [Theory]
    [MemberData(nameof(Libraries))]
    public void It_is_what_was_listed(string library)
    {
        string listed = Repository.PathOf($"{library}/PublicApi.txt");
        string actual = Promised(library);
        if (!File.Exists(listed) || File.ReadAllText(listed) != actual)
        {
            string found = Path.Combine(AppContext.BaseDirectory, $"{library}.PublicApi.txt");
            File.WriteAllText(found, actual);
            Assert.Fail($"The public surface of {library} has changed. If that is meant, copy {found} over {listed}.");
        }
    }

    [Theory]
    [MemberData(nameof(Libraries))]
    public void It_needs_nothing_that_is_not_promised(string library)
    {
        string[] unpromised =
        [
            .. Libraries.SelectMany(row => Load(row.Data).GetExportedTypes()).Where(IsExperimental)
                .Select(type => type.FullName!),
        ];
        Assert.NotEmpty(unpromised);
        Assert.Empty(Regex.Matches(Promised(library), @"PhaseBci[\w.]+").Select(name => name.Value).Intersect(unpromised));
    }

    [Theory]
    [MemberData(nameof(Libraries))]
    public void It_is_documented(string library)
    {
        Assembly assembly = Load(library);
        HashSet<string> documented =
        [
            .. XDocument.Load(Path.ChangeExtension(assembly.Location, ".xml")).Descendants("member")
                .Select(member => Regex.Replace(((string)member.Attribute("name")!)[2..], @"(``|\().*", "")),
        ];
        const BindingFlags Own = BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;
        Assert.Empty(assembly.GetExportedTypes().Where(type => !IsExperimental(type))
            .SelectMany(type => type.GetMembers(Own)
                .Where(member => member is not (MethodBase { IsSpecialName: true } or FieldInfo { IsSpecialName: true }))
                .Where(member => !IsExperimental(member) && !member.IsDefined(typeof(CompilerGeneratedAttribute)))
                .Select(member => $"{type.FullName}.{member.Name}")
                .Append(type.FullName!))
            .Except(documented));
    }

    private static Assembly Load(string library) => Assembly.Load($"PhaseBci.{library}");

    private static bool IsExperimental(MemberInfo? member) =>
        member is not null && (member.IsDefined(typeof(ExperimentalAttribute)) || IsExperimental(member.DeclaringType));

    private static string Promised(string library)
    {
        string listing = Load(library).GeneratePublicApi(new ApiGeneratorOptions
        {
            IncludeAssemblyAttributes = false,
            TreatRecordsAsClasses = false,
            ExcludeTypes = [.. Load(library).GetExportedTypes().Where(IsExperimental)],
            ExcludeAttributes = [typeof(AsyncIteratorStateMachineAttribute).FullName!],
        });
        const string ExperimentalMember = @"( +)\[[\w.]+Experimental\(.*\n(\1[\[ ].*\n)*.*\n(\1\{\n(.*\n)*?\1\}\n)?";
        return Regex.Replace(listing.ReplaceLineEndings("\n"), ExperimentalMember, "").TrimEnd() + "\n";
    }
}
