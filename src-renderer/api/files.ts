/** Offers a text file to the user: a download in a browser, a save dialog on the desktop. */
export function saveText({ fileName, text }: { fileName: string; text: string }): void {
  const link = document.createElement('a')
  link.href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }))
  link.download = fileName
  link.click()
  // The download reads the address after this returns.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000)
}

export function readBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader()
    reader.onload = () => resolve((reader.result as string).split(',').at(1) ?? '')
    reader.onerror = () => reject(new Error(`${file.name} could not be read.`))
    reader.readAsDataURL(file)
  })
}
