using System.CommandLine;
using System.Text.RegularExpressions;

namespace PhaseBci.App.Tests;

/// <summary>What can be checked of the manual without reading it.</summary>
public class ManualTests
{
    private static readonly string[] Pages =
    [
        .. Directory.GetFiles(Repository.Root, "*.md"),
        .. Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories),
    ];

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading_that_exist() => Assert.Empty(
        from page in Pages
        from link in Found(@"\]\(([^)\s:]+)\)", page)
        let parts = link.Split('#')
        let target = parts[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0])
        where !Path.Exists(target) || (parts is [_, var anchor] && !Anchors(target).Contains(anchor))
        select $"{Path.GetFileName(page)}: {link}");

    [Fact]
    public void Every_command_line_names_a_command_and_options_that_it_has() => Assert.Empty(
        from page in Pages
        from line in Found(@"(?m)(?:^|`)phasebci ([a-z][^`#\n]*)", page)
        let words = line.Split(' ')
        let command = CommandLine.Root.Subcommands.FirstOrDefault(command => command.Name == words[0])
        where command is null || words.Where(word => word is ['-', '-', ..]).Except(Options(command)).Any()
        select $"{Path.GetFileName(page)}: {line}");

    [Fact]
    public void Every_option_that_is_named_exists() => Assert.Empty(
        Pages.Where(page => Path.GetFileName(page) != "install.md")
            .SelectMany(page => Found("`(--[a-z0-9-]+)", page))
            .Except([.. CommandLine.Root.Subcommands.SelectMany(Options), "--filter"]));

    [Fact]
    public void Every_command_is_in_the_reference() => Assert.Empty(
        CommandLine.Root.Subcommands.Select(command => command.Name)
            .Except(Found("`([a-z-]+)`", Repository.PathOf("docs/reference/commands.md"))));

    private static IEnumerable<string> Options(Command command) =>
        command.Options.Concat(CommandLine.Root.Options).Select(option => option.Name);

    private static IEnumerable<string> Anchors(string page) => Found("(?m)^#+ (.+?)\r?$", page)
        .Select(heading => Regex.Replace(heading.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));

    private static IEnumerable<string> Found(string pattern, string page) =>
        Regex.Matches(File.ReadAllText(page), pattern).Select(match => match.Groups[1].Value);
}
