namespace PhaseBci.Stimulus.Lettering;

/// <summary>Makes text fit a width, in ems, by breaking or shortening it.</summary>
internal sealed class LineBreaker(Fonts fonts)
{
    private const string Ellipsis = "…";

    // More than any line can show, so that the work does not grow with what has been typed.
    private const int MostCharactersInLine = 400;

    /// <summary>Breaks at spaces, and inside a word only if that is wider than a line.</summary>
    public List<string> Wrap(string text, float widthEms)
    {
        List<string> lines = [];
        foreach (string word in Words(text))
        {
            if (lines.Count > 0 && Fits($"{lines[^1]} {word}", widthEms))
            {
                lines[^1] += $" {word}";
                continue;
            }

            for (List<string> rest = TextRuns.Graphemes(word); rest.Count > 0;)
            {
                int taken = Math.Max(1, Most(rest.Count, count => Fits(string.Concat(rest[..count]), widthEms)));
                lines.Add(string.Concat(rest[..taken]));
                rest.RemoveRange(0, taken);
            }
        }

        return lines;
    }

    /// <summary>
    /// As many lines as <see cref="Wrap"/> gives, but of similar lengths, so that no word is left alone on the last.
    /// </summary>
    public List<string> WrapEvenly(string text, float widthEms)
    {
        const int Steps = 32;
        int lines = Wrap(text, widthEms).Count;
        float spare = lines > 1 ? Math.Max(0, widthEms - WidestWordEms(text)) : 0;
        float Narrowed(int steps) => widthEms - (spare * steps / Steps);
        return Wrap(text, Narrowed(Most(Steps - 1, steps => Wrap(text, Narrowed(steps)).Count == lines)));
    }

    public float WidestWordEms(string text) => Words(text).Select(word => fonts.Shape(word).WidthEms).DefaultIfEmpty().Max();

    /// <summary>As much of the start as fits.</summary>
    public string Start(string text, float widthEms)
    {
        List<string> kept = TextRuns.Graphemes(text[..Math.Min(text.Length, MostCharactersInLine)]);
        return Shorten(text, kept.Count, count => string.Concat(kept[..count]) + Ellipsis, widthEms);
    }

    /// <summary>As much of the end as fits.</summary>
    public string End(string text, float widthEms)
    {
        List<string> kept = TextRuns.Graphemes(text[Math.Max(0, text.Length - MostCharactersInLine)..]);
        return Shorten(text, kept.Count, count => Ellipsis + string.Concat(kept[^count..]), widthEms);
    }

    private static string[] Words(string text) => text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);

    // The largest count up to the limit that holds, by bisection; 0 if none does.
    private static int Most(int limit, Func<int, bool> holds)
    {
        int most = 0;
        for (int tried = limit; most < limit; tried = (most + limit + 1) / 2)
        {
            bool fits = holds(tried);
            most = fits ? tried : most;
            limit = fits ? limit : tried - 1;
        }

        return most;
    }

    private string Shorten(string text, int graphemes, Func<int, string> keeping, float widthEms) =>
        text.Length <= MostCharactersInLine && Fits(text, widthEms)
            ? text
            : keeping(Most(graphemes, count => Fits(keeping(count), widthEms)));

    private bool Fits(string line, float widthEms) => fonts.Shape(line).WidthEms <= widthEms;
}
