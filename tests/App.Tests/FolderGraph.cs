using System.Text.RegularExpressions;

namespace PhaseBci.App.Tests;

/// <summary>
/// Which folder names a type or an extension method of which other, read from the source. A folder counts together with its
/// subfolders, and is compared with its siblings, at every depth.
/// </summary>
internal sealed record FolderGraph(IReadOnlyList<(string From, string To, string Example)> Uses)
{
    public static FolderGraph Of(IEnumerable<string> projects)
    {
        Source[] sources =
        [
            .. from project in projects
               from path in Directory.GetFiles(Repository.PathOf(project), "*.cs", SearchOption.AllDirectories)
               let parts = Path.GetRelativePath(Repository.PathOf("."), path).Split(Path.DirectorySeparatorChar)
               where parts[1] is not ("obj" or "bin")
               select new Source(parts, File.ReadAllText(path)),
        ];
        var declared = sources.SelectMany(source => source.Declares, (source, name) => (source, name))
            .ToLookup(one => one.name, one => one.source);
        var uses =
            from user in sources
            from name in user.Mentions
            from used in declared[name]
            let depth = user.Path.Zip(used.Path).TakeWhile(pair => pair.First == pair.Second).Count() + 1
            where depth < user.Path.Length && depth < used.Path.Length && user.Sees(used.Namespace)
            select (string.Join('/', user.Path[..depth]), string.Join('/', used.Path[..depth]), $"{user.Path[^1]} names {name}");
        return new FolderGraph([.. uses.DistinctBy(use => (use.Item1, use.Item2))]);
    }

    public IEnumerable<(string From, string To, string Example)> InCycles() => Uses.Where(use => Reaches(use.To, use.From, []));

    private bool Reaches(string from, string goal, HashSet<string> seen) =>
        from == goal || (seen.Add(from) && Uses.Any(use => use.From == from && Reaches(use.To, goal, seen)));

    private sealed record Source(string[] Path, string Text)
    {
        public string Namespace { get; } = Regex.Match(Text, @"(?m)^namespace ([\w.]+)").Groups[1].Value;

        public IEnumerable<string> Declares =>
            Found(@"(?m)^(?:public|internal) [a-z ]*(?:class|record|struct|interface|enum) ([A-Z]\w*)", Text)
                .Concat(Found(@"(\w+)\(\s*this ", Text).Select(method => $".{method}("));

        /// <summary>Names that do not follow a dot, and calls that do, outside comments and plain strings.</summary>
        public IEnumerable<string> Mentions => Found(
            @"((?<![\w.])[A-Z]\w*\b(?! (?:=|\{ get))|\.\w+\()", Regex.Replace(Text, @"//.*|(?<!\$)""[^""\n{]*""", "")).Distinct();

        public bool Sees(string space) =>
            $"{Namespace}.".StartsWith($"{space}.", StringComparison.Ordinal)
            || Text.Contains($"using {space};", StringComparison.Ordinal);

        private static IEnumerable<string> Found(string pattern, string text) =>
            Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);
    }
}
