using System.Net;
using System.Net.Sockets;
using System.Text;

namespace PhaseBci.Acquisition.Lsl.Managed;

/// <summary>A TCP connection read through one fixed buffer, so that no peer can grow memory, and never past a deadline.</summary>
internal sealed class Connection(Socket socket, int bufferBytes) : IDisposable
{
    private const int MostHeaders = 64;

    private readonly byte[] _buffer = new byte[bufferBytes];
    private int _start;
    private int _end;

    public Span<byte> Unread => _buffer.AsSpan(_start.._end);

    /// <summary>Whether a peer that has nothing more to say has hung up, or talks on.</summary>
    public bool PeerLeft => socket.Poll(0, SelectMode.SelectRead);

    /// <summary>Whether an exception is a peer's or a network's doing.</summary>
    public static bool IsFault(Exception fault) =>
        fault is SocketException or IOException or InvalidDataException or TimeoutException;

    public static Connection Open(IPEndPoint peer, int bufferBytes, Deadline deadline)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { Blocking = false };
        try
        {
            try
            {
                socket.Connect(peer);
            }
            catch (SocketException pending) when (pending.SocketErrorCode is SocketError.WouldBlock or SocketError.InProgress)
            {
                while (!socket.Poll(deadline.Slice, SelectMode.SelectWrite) && !socket.Poll(0, SelectMode.SelectError))
                {
                    deadline.ThrowIfPassed("it does not accept a connection");
                }
            }

            // Left to the next call, a refusal would read as an invalid argument on macOS.
            if (socket.GetSocketOption(SocketOptionLevel.Socket, SocketOptionName.Error) is int error and not 0)
            {
                throw new SocketException(error);
            }

            // LSL has no heartbeat, so a marker stream whose computer has died would otherwise just seem quiet.
            socket.Blocking = true;
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, 5);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, 1);
            return new Connection(socket, bufferBytes);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>Has small writes leave at once. On macOS it throws if the peer has already gone.</summary>
    public void SendWithoutDelay() => socket.NoDelay = true;

    public void Consume(int bytes) => _start += bytes;

    /// <summary>Adds to <see cref="Unread"/>; false if nothing came in time.</summary>
    /// <exception cref="EndOfStreamException">The peer has closed the connection.</exception>
    public bool Receive(Deadline deadline)
    {
        Unread.CopyTo(_buffer);
        _end -= _start;
        _start = 0;
        if (_end == _buffer.Length)
        {
            throw new InvalidDataException("it sends something that is not LSL");
        }

        while (!socket.Poll(deadline.Slice, SelectMode.SelectRead))
        {
            if (deadline.HasPassed())
            {
                return false;
            }
        }

        int received = socket.Receive(_buffer.AsSpan(_end));
        _end += received;
        return received > 0 ? true : throw new EndOfStreamException("its program has closed the connection");
    }

    /// <summary>As <see cref="Receive"/>, where the peer owes an answer.</summary>
    public void Demand(Deadline deadline)
    {
        if (!Receive(deadline))
        {
            throw new TimeoutException("it does not answer");
        }
    }

    public string ReadLine(Deadline deadline)
    {
        int length;
        while ((length = Unread.IndexOf((byte)'\n')) < 0)
        {
            Demand(deadline);
        }

        string line = Encoding.UTF8.GetString(Unread[..length]).Trim();
        Consume(length + 1);
        return line;
    }

    /// <summary>The <c>Key: value</c> lines up to an empty one.</summary>
    public Dictionary<string, string> ReadHeaders(Deadline deadline)
    {
        var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        for (int lines = 0; ReadLine(deadline) is { Length: > 0 } line; lines++)
        {
            if (lines == MostHeaders)
            {
                throw new InvalidDataException("its handshake does not end");
            }

            if (line.Split(';')[0].Split(':', 2, StringSplitOptions.TrimEntries) is [var key, var value])
            {
                headers[key] = value;
            }
        }

        return headers;
    }

    public void Send(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            bytes = bytes[socket.Send(bytes)..];
        }
    }

    public void SendLines(params string[] lines) => Send(Encoding.UTF8.GetBytes(string.Join("\r\n", lines) + "\r\n"));

    public void Dispose() => socket.Dispose();
}
