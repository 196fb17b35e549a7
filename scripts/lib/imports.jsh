import org.gatun.tensor.*;
import org.gatun.io.*;
import org.gatun.linalg.*;
import org.gatun.fft.*;
import org.gatun.sparse.*;
import static org.gatun.linalg.Linalg.*;
