namespace PhaseBci.App.Operator.State;

/// <summary>What the console asks of the desktop around it.</summary>
internal interface IDesktop
{
    /// <summary>The files that the user chose; none if they thought better of it.</summary>
    Task<IReadOnlyList<string>> PickFiles(string title, bool several, params string[] patterns);

    /// <summary>Shows a file or folder in the user's program for it; false if there is none.</summary>
    Task<bool> Open(string path);
}
